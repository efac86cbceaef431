package org.steadycall.transport.rtp;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.packet.MediaClock;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.rtp.rtcp.Rtcp;

/** Puts Opus packets into RTP. Its timestamps count the sound card's samples, not our clock. */
final class VoiceSender {
  /** Even in silence, Opus sends a packet every 400 ms. */
  private static final TimeDelta GONE_AFTER = seconds(2);

  /** A packet that starts further than this after the last one follows a silence. */
  private static final TimeDelta MAX_STEP = millis(30);

  private final int payloadType;
  private final SentStream stream;
  private final int timestampOffset;
  private TimeDelta lastPosition = seconds(-1);
  private Timestamp lastTakenAt = Timestamp.ZERO;

  VoiceSender(RtpParameters.Track track, Streams streams, RandomGenerator random) {
    payloadType = track.payloadType();
    stream = new SentStream(streams.voice(), random);
    timestampOffset = random.nextInt();
  }

  RtpPacket packet(byte[] opus, TimeDelta position, Timestamp takenAt) {
    RtpPacket packet =
        stream.packet(
            payloadType, position.minus(lastPosition).exceeds(MAX_STEP), timestamp(position), opus);
    stream.count(packet);
    lastPosition = position;
    lastTakenAt = takenAt;
    return packet;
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
