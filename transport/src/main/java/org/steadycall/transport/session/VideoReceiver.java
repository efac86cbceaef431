package org.steadycall.transport.session;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.h264.FrameAssembler;
import org.steadycall.transport.repair.MissingPackets;
import org.steadycall.transport.rtcp.ReceptionStatistics;
import org.steadycall.transport.rtcp.Rtcp;
import org.steadycall.transport.rtp.RtpPacket;
import org.steadycall.transport.wire.Unwrapper;

/** Turns one source's packets into frames, and asks for what is missing. */
final class VideoReceiver {
  /** A request for a keyframe is repeated after a round trip, and this for the keyframe itself. */
  private static final TimeDelta KEYFRAME_WAIT = millis(300);

  private final int ssrc;
  private final Consumer<ReceivedFrame> sink;
  private final Unwrapper sequences = new Unwrapper();
  private final FrameAssembler assembler = new FrameAssembler();
  private final MissingPackets missing;
  private final ReceptionStatistics statistics;
  private Timestamp askForKeyframeAt;

  VideoReceiver(RtpPacket first, Consumer<ReceivedFrame> sink, Timestamp now) {
    this.ssrc = first.ssrc();
    this.sink = sink;
    long sequence = sequences.unwrap(first.sequence());
    missing = new MissingPackets(sequence);
    statistics = new ReceptionStatistics(ssrc, sequence);
    askForKeyframeAt = now.plus(KEYFRAME_WAIT);
  }

  int ssrc() {
    return ssrc;
  }

  ReceptionStatistics statistics() {
    return statistics;
  }

  void onPacket(RtpPacket packet, Timestamp now) {
    statistics.onPacket(
        sequences.unwrap(packet.sequence()), VideoClock.ticks(now) - packet.timestamp());
    onRepair(packet, now);
  }

  /** A retransmitted packet, which receiver reports leave out. */
  void onRepair(RtpPacket packet, Timestamp now) {
    long sequence = sequences.unwrap(packet.sequence());
    missing.onPacket(sequence, now);
    restartIfGivenUp();
    assembler.add(sequence, packet).forEach(sink);
    missing.forgetBefore(assembler.next());
  }

  void requestKeyframe() {
    assembler.restart();
  }

  Timestamp nextRequestAt() {
    return missing
        .nextAskAt()
        .orEarlier(assembler.wantsKeyframe() ? askForKeyframeAt : Timestamp.NEVER);
  }

  /** The requests that are due. */
  List<Rtcp> poll(int ownSsrc, TimeDelta roundTrip, Timestamp now) {
    var requests = new ArrayList<Rtcp>();
    List<Integer> lost = missing.poll(roundTrip, now);
    if (!lost.isEmpty()) {
      requests.add(new Rtcp.Nack(ownSsrc, ssrc, lost));
    }
    restartIfGivenUp();
    if (assembler.wantsKeyframe() && now.hasReached(askForKeyframeAt)) {
      requests.add(new Rtcp.PictureLoss(ownSsrc, ssrc));
      askForKeyframeAt = now.plus(roundTrip).plus(KEYFRAME_WAIT);
    }
    return requests;
  }

  private void restartIfGivenUp() {
    if (missing.takeGaveUp()) {
      assembler.restart();
    }
  }
}
