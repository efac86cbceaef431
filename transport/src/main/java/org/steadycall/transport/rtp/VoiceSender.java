package org.steadycall.transport.rtp;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.packet.MediaClock;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.rtp.repair.Red;
import org.steadycall.transport.rtp.rtcp.Rtcp;

/**
 * Puts Opus packets into RTP, with earlier ones that may have been lost. Its timestamps count the
 * sound card's samples, not our clock.
 */
final class VoiceSender {
  /** Even in silence, Opus sends a packet every 400 ms. */
  private static final TimeDelta GONE_AFTER = seconds(2);

  /** A packet that starts further than this after the last one follows a silence. */
  private static final TimeDelta MAX_STEP = millis(30);

  /**
   * In an outage a packet is sent this often, so the voice is back within this and a round trip.
   */
  private static final TimeDelta PROBE_INTERVAL = millis(190);

  /** More requests than this for one packet to answer would be a burst of their own. */
  private static final int MAX_REQUESTED = 4;

  private record Sent(int sequence, int timestamp, byte[] opus) {}

  private final int payloadType;
  private final OptionalInt redPayloadType;

  /** Oldest first, as far back as RED reaches. */
  private final List<Sent> history = new ArrayList<>();

  private final Set<Integer> requested = new HashSet<>();
  private final SentStream stream;
  private final int timestampOffset;
  private TimeDelta lastPosition = seconds(-1);
  private Timestamp lastTakenAt = Timestamp.ZERO;

  VoiceSender(RtpParameters.Track track, LocalSsrcs ssrcs, RandomGenerator random) {
    payloadType = track.payloadType();
    redPayloadType = track.fecPayloadType();
    stream = new SentStream(ssrcs.voice(), random);
    timestampOffset = random.nextInt();
  }

  boolean hasRed() {
    return redPayloadType.isPresent();
  }

  /**
   * {@code redundancy} is how many of the latest packets to repeat, besides those that were asked
   * for.
   */
  RtpPacket packet(byte[] opus, TimeDelta position, Timestamp takenAt, int redundancy) {
    int timestamp = timestamp(position);
    boolean afterSilence = position.minus(lastPosition).exceeds(MAX_STEP);
    List<Red.Block> repeats = takeRepeats(timestamp, redundancy);
    RtpPacket packet =
        repeats.isEmpty() || !hasRed()
            ? stream.packet(payloadType, afterSilence, timestamp, opus)
            : stream.packet(
                redPayloadType.getAsInt(),
                afterSilence,
                timestamp,
                Red.encode(payloadType, repeats, opus));
    history.add(new Sent(packet.sequence(), timestamp, opus));
    stream.count(packet);
    lastPosition = position;
    lastTakenAt = takenAt;
    return packet;
  }

  /**
   * The next packet carries the answer, which so costs no headers and needs no stream of its own.
   */
  void onNack(Rtcp.Nack nack) {
    for (int sequence : nack.sequences()) {
      if (nack.mediaSsrc() == stream.ssrc() && requested.size() < MAX_REQUESTED) {
        requested.add(sequence);
      }
    }
  }

  private List<Red.Block> takeRepeats(int timestamp, int redundancy) {
    history.removeIf(
        sent -> timestamp - sent.timestamp() > Red.MAX_AGE || timestamp - sent.timestamp() <= 0);
    var repeats = new ArrayList<Red.Block>();
    for (int i = 0; i < history.size(); i++) {
      Sent sent = history.get(i);
      if (i >= history.size() - redundancy || requested.contains(sent.sequence())) {
        repeats.add(new Red.Block(timestamp - sent.timestamp(), sent.opus()));
      }
    }
    requested.clear();
    return repeats;
  }

  /** Whether a packet should go even in an outage, to find its end. */
  boolean isProbeDue(Timestamp takenAt) {
    return takenAt.since(lastTakenAt).exceeds(PROBE_INTERVAL);
  }

  boolean isLive(Timestamp now) {
    return GONE_AFTER.exceeds(now.since(lastTakenAt));
  }

  Optional<Rtcp.SenderInfo> report(Timestamp now) {
    return stream.report(timestamp(lastPosition.plus(now.since(lastTakenAt))), now);
  }

  private int timestamp(TimeDelta position) {
    return MediaClock.VOICE.ticks(position) + timestampOffset;
  }
}
