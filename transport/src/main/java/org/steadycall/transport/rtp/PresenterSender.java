package org.steadycall.transport.rtp;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.OptionalInt;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.transport.events.PresenterListener;
import org.steadycall.transport.events.VideoBudget;
import org.steadycall.transport.rtp.pacing.Pacer;

/**
 * Sends the camera beside a share. It has a queue of its own, so that a face does not wait behind a
 * page of text.
 */
final class PresenterSender {
  private static final double SHARE_OF_TARGET = 0.2;

  /** Enough for a small picture of a face. */
  private static final DataRate MAX_RATE = kbps(300);

  /** A frame leaves in a third of the time until the next. */
  private static final double PACE = 3;

  private static final TimeDelta MAX_BACKLOG = millis(50);

  private final VideoSender video;
  private final Pacer pacer;
  private final PresenterListener encoder;
  private final int ssrc;
  private VideoBudget budget = new VideoBudget(DataRate.ZERO, false);
  private boolean stopped;

  PresenterSender(
      RtpSession.Setup setup, RtpParameters.Track main, Decision first, PresenterListener encoder) {
    this.encoder = encoder;
    LocalSsrcs ssrcs = setup.agreed().ssrcs().ofPresenter();
    ssrc = ssrcs.video();
    pacer = new Pacer(pacingFor(first));
    var withNoFec =
        new RtpParameters.Track(
            main.payloadType(),
            main.rtxPayloadType(),
            OptionalInt.empty(),
            true,
            main.extensionId());
    video = new VideoSender(setup, withNoFec, ssrcs, pacer, encoder::onKeyframeWanted);
  }

  VideoSender video() {
    return video;
  }

  Pacer pacer() {
    return pacer;
  }

  int ssrc() {
    return ssrc;
  }

  /** {@code stop} is whether no video may go, after which it starts again with a keyframe. */
  void follow(Decision decision, boolean stop) {
    if (stop != stopped) {
      stopped = stop;
      video.abort();
      encoder.onKeyframeWanted();
    }
    Decision.Pacing pacing = pacingFor(decision);
    pacer.setPacing(pacing);
    var next =
        new VideoBudget(
            video.payloadRate(rateFor(decision), decision.repair()),
            !stop
                && decision.bulk().open()
                && MAX_BACKLOG.exceeds(pacer.backlog().at(pacing.rate())));
    if (!next.equals(budget)) {
      budget = next;
      encoder.onBudget(next);
    }
  }

  private static DataRate rateFor(Decision decision) {
    return decision.target().times(SHARE_OF_TARGET).atMost(MAX_RATE);
  }

  private static Decision.Pacing pacingFor(Decision decision) {
    DataRate pace = rateFor(decision).times(PACE);
    return new Decision.Pacing(pace, pace, DataSize.ZERO);
  }
}
