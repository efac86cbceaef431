package org.steadycall.transport.session;

import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.clock.NtpFormat;
import org.steadycall.transport.h264.Packetizer;
import org.steadycall.transport.pacing.Pacer;
import org.steadycall.transport.repair.Rtx;
import org.steadycall.transport.repair.SentPackets;
import org.steadycall.transport.rtcp.Rtcp;
import org.steadycall.transport.rtp.RtpPacket;
import org.steadycall.transport.sdp.Agreement;

/** Turns frames into packets for the pacer, and answers requests for repair. */
final class VideoSender {
  /** With every header and the RTX number, a packet still fits IPv6's least MTU of 1280 bytes. */
  static final int MOST_PAYLOAD = 1180;

  /** Requests that cross a keyframe on its way must not start another. */
  private static final TimeDelta KEYFRAME_REST = millis(300);

  /** Repairs that would take longer than this are dropped for a keyframe, if that is smaller. */
  private static final TimeDelta LONGEST_REPAIR = millis(300);

  private final Agreement agreed;
  private final Pacer pacer;
  private final int packetOverhead;
  private final Runnable askForKeyframe;
  private final SentPackets history = new SentPackets();
  private final int timestampOffset;
  private int sequence;
  private int rtxSequence;
  private int packets;
  private int octets;
  private boolean hasSent;
  private boolean awaitsKeyframe;
  private DataSize keyframeSize = DataSize.ZERO;
  private Timestamp keyframeAt = Timestamp.ZERO;
  private Timestamp frameAt = Timestamp.ZERO;

  VideoSender(
      Agreement agreed,
      Pacer pacer,
      int packetOverhead,
      RandomGenerator random,
      Runnable askForKeyframe) {
    this.agreed = agreed;
    this.pacer = pacer;
    this.packetOverhead = packetOverhead;
    this.askForKeyframe = askForKeyframe;
    timestampOffset = random.nextInt();
    // RFC 3711, section 3.3.1: a start near the wrap could be misjudged if the first packets are
    // lost.
    sequence = random.nextInt(1 << 15);
    rtxSequence = random.nextInt(1 << 15);
  }

  void send(byte[] accessUnit, boolean keyframe, Timestamp takenAt, Timestamp now) {
    if (keyframe) {
      // Nothing older is of use to the receiver any more.
      history.clear();
      pacer.clear();
      awaitsKeyframe = false;
      keyframeSize = bytes(accessUnit.length);
      keyframeAt = now;
    } else if (awaitsKeyframe) {
      return;
    }
    frameAt = now;
    List<byte[]> payloads = Packetizer.packetize(accessUnit, MOST_PAYLOAD);
    for (int i = 0; i < payloads.size(); i++) {
      boolean last = i == payloads.size() - 1;
      pacer.addVideo(
          sized(
              new RtpPacket(
                  agreed.codec().payloadType(),
                  last,
                  sequence++ & 0xffff,
                  timestamp(takenAt),
                  agreed.streams().video(),
                  Map.of(),
                  payloads.get(i))));
    }
  }

  /** To be told of each packet as it leaves the pacer. Returns whether it is new video. */
  boolean onSent(RtpPacket packet) {
    if (packet.ssrc() != agreed.streams().video()) {
      return false;
    }
    history.add(packet);
    hasSent = true;
    packets++;
    octets += packet.payload().length;
    return true;
  }

  void onNack(List<Integer> sequences, TimeDelta roundTrip, DataRate pacingRate, Timestamp now) {
    OptionalInt rtxType = agreed.codec().rtxPayloadType();
    if (rtxType.isEmpty()) {
      return;
    }
    for (int lost : sequences) {
      // A repeated request is honoured only once the last copy has had time to arrive.
      TimeDelta rest = roundTrip.times(0.75).plus(pacer.backlog().at(pacingRate));
      history
          .claim(lost, rest, now)
          .ifPresent(
              packet ->
                  pacer.addRepair(
                      sized(
                          Rtx.wrap(
                              packet,
                              rtxType.getAsInt(),
                              rtxSequence++ & 0xffff,
                              agreed.streams().rtx()))));
    }
    if (pacer.backlog().at(pacingRate).exceeds(LONGEST_REPAIR)
        && pacer.backlog().exceeds(keyframeSize.plus(keyframeSize))) {
      history.clear();
      pacer.clear();
      awaitsKeyframe = true;
      askForKeyframe.run();
    }
  }

  void onPictureLoss(TimeDelta roundTrip, Timestamp now) {
    if (now.since(keyframeAt).exceeds(KEYFRAME_REST.atLeast(roundTrip))) {
      askForKeyframe.run();
    }
  }

  Timestamp lastFrameAt() {
    return frameAt;
  }

  Optional<Rtcp.SenderInfo> report(Timestamp now) {
    return hasSent
        ? Optional.of(new Rtcp.SenderInfo(NtpFormat.encode(now), timestamp(now), packets, octets))
        : Optional.empty();
  }

  private int timestamp(Timestamp time) {
    return VideoClock.ticks(time) + timestampOffset;
  }

  private Pacer.Queued sized(RtpPacket packet) {
    return new Pacer.Queued(packet, bytes(packet.payload().length + (long) packetOverhead));
  }
}
