package org.steadycall.congestion.control;

import static org.steadycall.congestion.estimate.Scales.FRAME;
import static org.steadycall.congestion.estimate.Scales.SHORT_QUEUE;
import static org.steadycall.congestion.estimate.Scales.TOLERANCE;

import java.util.Optional;
import org.steadycall.congestion.estimate.PathEstimate;
import org.steadycall.congestion.estimate.PathEstimator;
import org.steadycall.congestion.law.AutomaticLaw;
import org.steadycall.congestion.law.Law;
import org.steadycall.congestion.law.LawSettings;
import org.steadycall.congestion.law.PathReport;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.sender.State;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** The law inside a state machine, with a congestion window and packet trains. */
public final class TunedControl implements RateControl {
  /** How much of a change in a shared queue is priced at once: about what the paper's β would. */
  private static final double IMMEDIATE_SHARE = 0.3;

  private final PathEstimator estimator;
  private final StateMachine machine;
  private final CongestionWindow window;

  public TunedControl(PathEstimator estimator) {
    this.estimator = estimator;
    machine = new StateMachine(estimator);
    window = new CongestionWindow(estimator.estimate());
  }

  @Override
  public TimeDelta threshold(LawSettings settings) {
    PathEstimate path = estimator.estimate();
    boolean evened = settings.isAutomatic() && path.capacity().isMeasured() && !path.losesAlone();
    return path.threshold(settings)
        .plus(evened ? path.crossTraffic().fairnessMargin() : TimeDelta.ZERO);
  }

  @Override
  public Step step(LawSettings settings, DataRate rate) {
    PathEstimate path = estimator.estimate();
    Law asked = settings.at(threshold(settings));
    if (!settings.isAutomatic()) {
      return new Step(path, rate, asked, path.report(), false);
    }
    Law law =
        AutomaticLaw.from(
            asked,
            rate,
            path.report().roundTrip(),
            path.crossTraffic().isShared(),
            path.losesAlone());
    return new Step(path, rate, law, damped(path), true);
  }

  @Override
  public DataRate onReport(Step step, Timestamp now) {
    DataRate next = machine.onReport(step, now);
    window.onReport(step, competition() == Competition.CERTAIN);
    return next;
  }

  @Override
  public void onPackets(Timestamp now) {
    machine.onFeedback(now);
  }

  @Override
  public void startOver() {
    machine.startOver();
  }

  @Override
  public State state() {
    return machine.state();
  }

  @Override
  public Competition competition() {
    return machine.competition();
  }

  @Override
  public double shareAt(Timestamp now) {
    return machine.shareAt(now);
  }

  /**
   * No more than twice what the trains show. After a collapse they tell long before a report does,
   * since reports come once in a round trip that has just grown.
   */
  @Override
  public DataRate reachable(DataRate rate) {
    PathEstimate path = estimator.estimate();
    return path.capacity().isMeasured() ? rate.atMost(path.linkRate().times(2)) : rate;
  }

  @Override
  public Optional<DataSize> window(DataRate rate) {
    return Optional.of(window.size(estimator.estimate(), reachable(rate)));
  }

  @Override
  public DataRate usable(DataRate rate, DataSize inFlight, Timestamp now) {
    DataRate reachable = reachable(rate);
    return reachable.times(window.share(estimator.estimate().timing(), reachable, inFlight, now));
  }

  /** A packet train lasts as long as timers resolve. */
  @Override
  public Decision.Pacing pacing(DataRate rate, DataRate maxRate, DataSize lastFrame) {
    DataRate forLargeFrame = lastFrame.per(FRAME.times(Pace.MIN));
    DataRate pace =
        Pace.of(rate, estimator.estimate().capacity().rate().orElse(rate).atLeast(forLargeFrame));
    return new Decision.Pacing(pace, maxRate, pace.over(TOLERANCE));
  }

  @Override
  public TimeDelta excessBacklog(TimeDelta waiting) {
    return waiting.minus(SHORT_QUEUE).atLeast(TimeDelta.ZERO);
  }

  /**
   * The report as the automatic law prices it. So stiff a law would make calls swing together, and
   * overflow a shallow buffer, so most of a shared queue's price follows its mean. That is lag
   * compensation.
   */
  private static PathReport damped(PathEstimate path) {
    PathReport report = path.report();
    return path.crossTraffic().isShared()
        ? report.withQueueDelay(
            report.queueDelay().minus(path.queue().swing().times(1 - IMMEDIATE_SHARE)))
        : report;
  }
}
