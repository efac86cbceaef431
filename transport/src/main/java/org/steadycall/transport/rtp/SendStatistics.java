package org.steadycall.transport.rtp;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Optional;
import org.steadycall.congestion.Controller;
import org.steadycall.congestion.Feedback;
import org.steadycall.congestion.Terms;
import org.steadycall.congestion.clock.OffsetEstimator;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.SendStats;
import org.steadycall.transport.rtp.clock.ClockSync;
import org.steadycall.transport.rtp.feedback.FeedbackAdapter;

/**
 * Tells the listener how the sending goes: at each report on the path, and now and then when none
 * comes.
 */
final class SendStatistics {
  /** With no feedback for this long, the clock exchange is the fresher news of the path. */
  private static final TimeDelta FEEDBACK_TIMEOUT = seconds(1);

  private final FeedbackAdapter feedback;
  private final ClockSync clocks;
  private final MediaListener listener;
  private final Timestamp began;
  private Timestamp publishedAt;

  SendStatistics(
      FeedbackAdapter feedback, ClockSync clocks, MediaListener listener, Timestamp now) {
    this.feedback = feedback;
    this.clocks = clocks;
    this.listener = listener;
    began = publishedAt = now;
  }

  /** When the next report is overdue. */
  Timestamp dueAt() {
    return publishedAt.plus(FEEDBACK_TIMEOUT.times(feedback.reportsSeldom() ? 8 : 1));
  }

  void publish(
      Controller controller,
      Decision decision,
      DataRate sent,
      Optional<Feedback> report,
      Timestamp now) {
    publishedAt = now;
    TimeDelta uncounted = feedback.uncounted();
    listener.onStats(
        new SendStats(
            now.since(began),
            decision,
            sent,
            report.map(
                path ->
                    new SendStats.Report(
                        path.received(),
                        path.delay().plus(uncounted),
                        path.roundTrip(),
                        path.loss())),
            controller.threshold().plus(uncounted),
            clocks.offset(now),
            clocks.estimator().map(OffsetEstimator::uncertainty),
            report
                .flatMap(any -> controller.terms())
                .map(
                    terms ->
                        new Terms(
                            terms.growth(),
                            terms.delayPrice(),
                            terms.surplus(),
                            terms.restingDelay().plus(uncounted))),
            report.flatMap(any -> controller.law())));
  }
}
