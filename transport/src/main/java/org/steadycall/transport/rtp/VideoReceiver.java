package org.steadycall.transport.rtp;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.rtp.h264.FrameAssembler;
import org.steadycall.transport.rtp.packet.MediaClock;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.rtp.repair.FecDecoder;
import org.steadycall.transport.rtp.repair.FecPacket;
import org.steadycall.transport.rtp.repair.NackTracker;
import org.steadycall.transport.rtp.rtcp.Rtcp;

/** Turns one source's packets into frames, mends what it can, and asks for the rest. */
final class VideoReceiver {
  /** A request for a keyframe is repeated after a round trip, and this for the keyframe itself. */
  private static final TimeDelta KEYFRAME_WAIT = millis(300);

  private final ReceivedStream source;
  private final Consumer<ReceivedFrame> sink;
  private final FrameAssembler assembler;
  private final NackTracker missing;
  private final FecDecoder recovery;
  private Timestamp askForKeyframeAt;

  VideoReceiver(RtpPacket first, Consumer<ReceivedFrame> sink, Timestamp now) {
    this.source = new ReceivedStream(first, MediaClock.VIDEO);
    this.sink = sink;
    recovery = new FecDecoder(first.ssrc());
    assembler = new FrameAssembler(source::position);
    missing = new NackTracker(source.sequence(first.sequence()));
    askForKeyframeAt = now.plus(KEYFRAME_WAIT);
  }

  ReceivedStream source() {
    return source;
  }

  /** A packet of the source, first sent or sent again, with a blank stamp. */
  void onPacket(RtpPacket packet, Timestamp now) {
    long sequence = source.sequence(packet.sequence());
    missing.onPacket(sequence, now);
    restartIfGivenUp();
    assembler.add(sequence, packet).forEach(sink);
    missing.forgetBefore(assembler.next());
    recovery.onPacket(sequence, packet).forEach(recovered -> onPacket(recovered, now));
  }

  void onFec(FecPacket fec, Timestamp now) {
    if (fec.ssrc() == source.ssrc()) {
      recovery
          .onFec(source.sequence(fec.base()), fec)
          .forEach(recovered -> onPacket(recovered, now));
    }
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
      requests.add(new Rtcp.Nack(ownSsrc, source.ssrc(), lost));
    }
    restartIfGivenUp();
    if (assembler.wantsKeyframe() && now.hasReached(askForKeyframeAt)) {
      requests.add(new Rtcp.PictureLoss(ownSsrc, source.ssrc()));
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
