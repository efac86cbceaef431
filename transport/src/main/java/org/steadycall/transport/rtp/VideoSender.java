package org.steadycall.transport.rtp;

import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.feedback.FeedbackMode;
import org.steadycall.transport.rtp.h264.Packetizer;
import org.steadycall.transport.rtp.pacing.Pacer;
import org.steadycall.transport.rtp.packet.MediaClock;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.rtp.repair.FecEncoder;
import org.steadycall.transport.rtp.repair.PacketHistory;
import org.steadycall.transport.rtp.repair.Rtx;
import org.steadycall.transport.rtp.rtcp.Rtcp;

/** Turns frames into RTP and FEC packets for the pacer, and answers requests for repair. */
final class VideoSender {
  /**
   * The FEC packet for so long a payload, with every header, still fits IPv6's minimum MTU of 1280
   * bytes.
   */
  static final int MAX_PAYLOAD = 1140;

  /** Requests that cross a keyframe on its way must not start another. */
  private static final TimeDelta KEYFRAME_REST = millis(300);

  /** Repairs that would take longer than this are dropped for a keyframe, if that is smaller. */
  private static final TimeDelta MAX_REPAIR = millis(300);

  private final RtpParameters.Track track;
  private final FeedbackMode feedbackMode;
  private final Pacer pacer;
  private final int packetOverhead;
  private final Runnable askForKeyframe;
  private final PacketHistory history = new PacketHistory();
  private final SentStream media;
  private final SentStream rtx;
  private final SentStream fec;
  private final int timestampOffset;

  private boolean awaitsKeyframe;
  private DataSize keyframeSize = DataSize.ZERO;
  private Timestamp keyframeAt = Timestamp.ZERO;
  private Timestamp frameAt = Timestamp.ZERO;

  VideoSender(
      RtpSession.Setup setup, RtpParameters.Track track, Pacer pacer, Runnable askForKeyframe) {
    this.track = track;
    this.feedbackMode = setup.agreed().feedbackMode();
    this.pacer = pacer;
    this.packetOverhead = setup.packetOverhead();
    this.askForKeyframe = askForKeyframe;
    Streams streams = setup.agreed().streams();
    timestampOffset = setup.random().nextInt();
    media = new SentStream(streams.video(), setup.random());
    rtx = new SentStream(streams.rtx(), setup.random());
    fec = new SentStream(streams.fec(), setup.random());
  }

  void send(
      byte[] accessUnit,
      boolean keyframe,
      Timestamp takenAt,
      FecEncoder protection,
      Timestamp now) {
    if (keyframe) {
      dropAll(); // Nothing older is of use to the receiver any more.
      awaitsKeyframe = false;
      keyframeSize = bytes(accessUnit.length);
      keyframeAt = now;
    } else if (awaitsKeyframe) {
      return;
    }
    frameAt = now;
    int timestamp = timestamp(takenAt);
    List<byte[]> payloads = Packetizer.packetize(accessUnit, MAX_PAYLOAD);
    List<RtpPacket> packets =
        IntStream.range(0, payloads.size())
            .mapToObj(
                i ->
                    media
                        .packet(
                            track.payloadType(),
                            i == payloads.size() - 1,
                            timestamp,
                            payloads.get(i))
                        .withExtension(track.extensionId(), feedbackMode.blank()))
            .toList();
    packets.forEach(packet -> pacer.addVideo(sized(packet)));
    track
        .fecPayloadType()
        .ifPresent(
            type ->
                protection
                    .cover(packets)
                    .forEach(
                        parity ->
                            pacer.addVideo(
                                sized(fec.packet(type, false, timestamp, parity.encode())))));
  }

  /** Drops what waits, and every frame from now until a keyframe. */
  void dropAll() {
    history.clear();
    pacer.clear();
    awaitsKeyframe = true;
  }

  /** A packet with nothing in it, which a receiver reports on and then drops. */
  RtpPacket empty(Timestamp now) {
    OptionalInt rtxType = track.rtxPayloadType();
    return (rtxType.isPresent() ? rtx : media)
        .packet(rtxType.orElse(track.payloadType()), false, timestamp(now), new byte[0]);
  }

  /** To be told of each packet as it leaves the pacer. Returns whether it is new video. */
  boolean onSent(RtpPacket packet) {
    if (packet.ssrc() != media.ssrc()) {
      return false;
    }
    history.add(packet);
    media.count(packet);
    return true;
  }

  void onNack(Rtcp.Nack nack, FecEncoder protection, DataRate pacingRate, Timestamp now) {
    OptionalInt rtxType = track.rtxPayloadType();
    if (rtxType.isEmpty() || nack.mediaSsrc() != media.ssrc()) {
      return;
    }
    int copies = protection.copies(track.fecPayloadType().isPresent());
    for (int lost : nack.sequences()) {
      // A repeated request is honoured only once the last copy has had time to arrive.
      TimeDelta rest = protection.roundTrip().times(0.75).plus(pacer.backlog().at(pacingRate));
      Optional<RtpPacket> packet = history.claim(lost, rest, now);
      for (int copy = 0; copy < copies && packet.isPresent(); copy++) {
        pacer.addRepair(
            sized(Rtx.wrap(packet.get(), rtxType.getAsInt(), rtx.nextSequence(), rtx.ssrc())));
      }
    }
    if (pacer.backlog().at(pacingRate).exceeds(MAX_REPAIR)
        && pacer.backlog().exceeds(keyframeSize.plus(keyframeSize))) {
      dropAll();
      askForKeyframe.run();
    }
  }

  void onPictureLoss(TimeDelta roundTrip, DataRate pacingRate, Timestamp now) {
    // A keyframe of a shared screen can take a second to leave, and must not be overtaken.
    if (now.since(keyframeAt)
        .exceeds(KEYFRAME_REST.atLeast(roundTrip).plus(keyframeSize.at(pacingRate)))) {
      askForKeyframe.run();
    }
  }

  Timestamp lastFrameAt() {
    return frameAt;
  }

  Optional<Rtcp.SenderInfo> report(Timestamp now) {
    return media.report(timestamp(now), now);
  }

  private int timestamp(Timestamp time) {
    return MediaClock.VIDEO.ticks(time) + timestampOffset;
  }

  private Pacer.Queued sized(RtpPacket packet) {
    return new Pacer.Queued(packet, bytes(packet.payload().length + (long) packetOverhead));
  }
}
