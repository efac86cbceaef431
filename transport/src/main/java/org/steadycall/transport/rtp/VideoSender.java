package org.steadycall.transport.rtp;

import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.sender.PacketResult;
import org.steadycall.congestion.sender.Repair;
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
import org.steadycall.transport.rtp.repair.FecScheme;
import org.steadycall.transport.rtp.repair.PacketHistory;
import org.steadycall.transport.rtp.repair.Rtx;
import org.steadycall.transport.rtp.rtcp.Rtcp;

/** Turns frames into RTP and FEC packets for the pacer, and answers requests for repair. */
final class VideoSender {
  /**
   * The FEC packet for so long a payload, with every header, still fits IPv6's minimum MTU of 1280
   * bytes.
   */
  private static final int MAX_PAYLOAD = 1140;

  /** Six trains in the capacity estimator's window, for the headers of ten packets a second. */
  private static final TimeDelta MAX_TRAIN_INTERVAL = millis(90);

  /** Parameter sets must stay whole in one packet, by which a receiver knows a keyframe. */
  private static final int MIN_SPLIT_PAYLOAD = 60;

  private static final TimeDelta FRAME_INTERVAL = millis(33);

  /** Requests that cross a keyframe on its way must not start another. */
  private static final TimeDelta MIN_KEYFRAME_INTERVAL = millis(300);

  /** Repairs that would take longer than this are dropped for a keyframe, if that is smaller. */
  private static final TimeDelta MAX_REPAIR = millis(300);

  /**
   * A browser misses a frame's last packet only when the next frame comes, and repeats a NACK by a
   * timer of 20 ms.
   */
  private static final TimeDelta BROWSERS_SLOWNESS = FRAME_INTERVAL.plus(millis(20));

  /** A packet of a frame, which gets its number only when it leaves. */
  private record Planned(int payloadBytes, Supplier<RtpPacket> sent) {}

  private final RtpParameters.Track track;
  private final OptionalInt playoutDelayId;
  private final FeedbackMode feedbackMode;
  private final Pacer pacer;
  private final Runnable askForKeyframe;
  private final PacketHistory history = new PacketHistory();
  private final FecScheme fecScheme;
  private final FecEncoder<Planned> parity;
  private final BrowserPlayout playout = new BrowserPlayout();
  private final SentStream media;
  private final SentStream rtx;
  private final SentStream fec;
  private final int timestampOffset;

  private int packetOverhead;
  private int framePackets = 1;
  private int fecPackets;
  private boolean awaitsKeyframe;
  private boolean inMidFrame;
  private DataSize frameSize = DataSize.ZERO;
  private Timestamp trainAt = Timestamp.ZERO;
  private DataSize keyframeSize = DataSize.ZERO;
  private Timestamp keyframeAt = Timestamp.ZERO;
  private Timestamp frameAt = Timestamp.ZERO;

  VideoSender(
      RtpSession.Setup setup,
      RtpParameters.Track track,
      LocalSsrcs ssrcs,
      Pacer pacer,
      Runnable askForKeyframe) {
    this.track = track;
    this.feedbackMode = setup.agreed().feedbackMode();
    this.playoutDelayId = setup.agreed().playoutDelayId();
    this.pacer = pacer;
    fecScheme = setup.agreed().fecScheme();
    parity = fecScheme.newEncoder();
    this.askForKeyframe = askForKeyframe;

    timestampOffset = setup.random().nextInt();
    media = new SentStream(ssrcs.video(), setup.random());
    rtx = new SentStream(ssrcs.rtx(), setup.random());
    fec = new SentStream(ssrcs.fec(), setup.random());
  }

  void send(
      byte[] accessUnit, boolean keyframe, Timestamp takenAt, Decision decision, Timestamp now) {
    if (keyframe) {
      dropUntilKeyframe(); // Nothing older is of use to the receiver any more.
      awaitsKeyframe = false;
      keyframeSize = bytes(accessUnit.length);
      keyframeAt = now;
    } else if (awaitsKeyframe) {
      return;
    }
    frameAt = now;
    frameSize = DataSize.ZERO;
    int timestamp = timestamp(takenAt);
    List<byte[]> payloads = packetize(accessUnit, decision, now);
    framePackets = payloads.size();
    var sent = new ArrayList<RtpPacket>();
    var queued = new ArrayList<Pacer.Queued>();
    var planned = new ArrayList<Planned>();
    for (byte[] payload : payloads) {
      int place = queued.size();
      boolean last = place == payloads.size() - 1;
      planned.add(new Planned(payload.length, () -> sent.get(place)));
      queued.add(
          new Pacer.Queued(
              () -> number(payload, last, timestamp, sent, decision),
              onWire(payload.length),
              false));
      frameSize = frameSize.plus(onWire(payload.length));
    }
    if (track.fecPayloadType().isPresent()) {
      for (List<Planned> group : parity.addFrame(planned, decision.repair(), now)) {
        int longest = group.stream().mapToInt(Planned::payloadBytes).max().orElseThrow();
        DataSize size = onWire(fecScheme.overheadBytes() + feedbackMode.overhead() + longest);
        queued.add(new Pacer.Queued(() -> protect(group), size, false));
      }
    }
    pacer.addFrame(queued, now);
  }

  /** A frame that would fit in one packet is now and then cut in two, to make a packet train. */
  private List<byte[]> packetize(byte[] accessUnit, Decision decision, Timestamp now) {
    boolean trainDue =
        decision.pacing().train().exceeds(DataSize.ZERO)
            && now.since(trainAt).exceeds(MAX_TRAIN_INTERVAL);
    int half = Math.max(MIN_SPLIT_PAYLOAD, accessUnit.length * 2 / 3);
    List<byte[]> payloads =
        Packetizer.packetize(accessUnit, trainDue ? Math.min(MAX_PAYLOAD, half) : MAX_PAYLOAD);
    trainAt = payloads.size() > 1 ? now : trainAt;
    return payloads;
  }

  private RtpPacket number(
      byte[] payload, boolean last, int timestamp, List<RtpPacket> frame, Decision decision) {
    RtpPacket packet =
        media
            .packet(track.payloadType(), last, timestamp, payload)
            .withExtension(track.extensionId(), feedbackMode.blank());
    if (frame.isEmpty() && playoutDelayId.isPresent()) {
      packet =
          packet.withExtension(
              playoutDelayId,
              playout
                  .forNextFrame(
                      decision.voice().redundancy() > 0,
                      decision.repair().holdAgainstFreeze(BROWSERS_SLOWNESS))
                  .encode());
    }
    frame.add(packet);
    history.add(packet);
    media.count(packet);
    inMidFrame = !last;
    return packet;
  }

  private RtpPacket protect(List<Planned> covered) {
    List<RtpPacket> group = covered.stream().map(packet -> packet.sent().get()).toList();
    return fec.packet(
        track.fecPayloadType().orElseThrow(),
        false,
        group.get(0).timestamp(),
        fecScheme.encode(group, fecPackets++ & 0xffff));
  }

  /** Drops the frames that wait, and every frame from now until a keyframe. */
  void dropUntilKeyframe() {
    history.clear();
    parity.clear();
    pacer.dropWholeFrames();
    awaitsKeyframe = true;
  }

  /**
   * The same, and sends nothing more at all. A gap in the numbers marks a frame that is cut short.
   */
  void abort() {
    dropUntilKeyframe();
    pacer.clear();
    if (inMidFrame) {
      media.nextSequence();
      inMidFrame = false;
    }
  }

  /** What is left of a rate for H.264, once FEC and each packet's headers are paid for. */
  DataRate payloadRate(DataRate rate, Repair repair) {
    double fecShare =
        track.fecPayloadType().isPresent() ? parity.share(Math.max(1, framePackets), repair) : 0;
    DataRate share = rate.times(1 / (1 + fecShare));
    // On average a frame leaves half a packet unfilled, and pays that packet's headers in full.
    DataRate partPackets = bytes(packetOverhead / 2).per(FRAME_INTERVAL).atMost(share.times(0.25));
    return share.minus(partPackets).times((double) MAX_PAYLOAD / (MAX_PAYLOAD + packetOverhead));
  }

  void setPacketOverhead(int bytes) {
    packetOverhead = bytes;
  }

  /** A packet with nothing in it, which a receiver reports on and then drops. */
  RtpPacket empty(Timestamp now) {
    OptionalInt rtxType = track.rtxPayloadType();
    return (rtxType.isPresent() ? rtx : media)
        .packet(rtxType.orElse(track.payloadType()), false, timestamp(now), new byte[0]);
  }

  void onPackets(List<PacketResult> packets) {
    if (playoutDelayId.isPresent()) {
      playout.onPackets(packets);
    }
  }

  void onNack(Rtcp.Nack nack, Decision decision, Timestamp now) {
    OptionalInt rtxType = track.rtxPayloadType();
    if (rtxType.isEmpty() || nack.mediaSsrc() != media.ssrc() || !decision.mayResend()) {
      return;
    }
    DataRate pacingRate = decision.pacing().rate();
    int copies =
        decision
            .repair()
            .retransmissionCopies(
                feedbackMode == FeedbackMode.DCCC ? TimeDelta.ZERO : BROWSERS_SLOWNESS);
    for (int lost : nack.sequences()) {
      // A repeated request is honoured only once the last copy has had time to arrive.
      TimeDelta wait =
          decision.repair().roundTrip().times(0.75).plus(pacer.backlog().at(pacingRate));
      Optional<RtpPacket> packet = history.claim(lost, wait, now);
      for (int i = 0; packet.isPresent() && i < copies; i++) {
        pacer.addRetransmission(
            new Pacer.Queued(
                () -> Rtx.wrap(packet.get(), rtxType.getAsInt(), rtx.nextSequence(), rtx.ssrc()),
                onWire(Rtx.HEADER_BYTES + packet.get().payload().length),
                true),
            now);
      }
    }
    dropLateRepairs(pacingRate);
  }

  /** To be called at each new pace too, since a link can collapse while its repairs wait. */
  void dropLateRepairs(DataRate pacingRate) {
    if (pacer.hasRetransmissions()
        && pacer.backlog().at(pacingRate).exceeds(MAX_REPAIR)
        && pacer.backlog().exceeds(keyframeSize.plus(keyframeSize))) {
      dropUntilKeyframe();
      askForKeyframe.run();
    }
  }

  void onPictureLoss(TimeDelta roundTrip, DataRate pacingRate, Timestamp now) {
    // A keyframe of a shared screen can take a second to leave, and must not be overtaken.
    if (now.since(keyframeAt)
        .exceeds(MIN_KEYFRAME_INTERVAL.atLeast(roundTrip).plus(keyframeSize.at(pacingRate)))) {
      askForKeyframe.run();
    }
  }

  Timestamp lastFrameAt() {
    return frameAt;
  }

  DataSize lastFrameSize() {
    return frameSize;
  }

  Optional<Rtcp.SenderInfo> report(Timestamp now) {
    return media.report(timestamp(now), now);
  }

  private int timestamp(Timestamp time) {
    return MediaClock.VIDEO.ticks(time) + timestampOffset;
  }

  private DataSize onWire(int payloadBytes) {
    return bytes((long) payloadBytes + packetOverhead);
  }
}
