package org.steadycall.congestion.control;

import static org.steadycall.congestion.estimate.Scales.COLLAPSE;
import static org.steadycall.congestion.estimate.Scales.OVERLOAD;
import static org.steadycall.congestion.estimate.Scales.SETTLING;
import static org.steadycall.congestion.estimate.Scales.SHORT_QUEUE;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/** Sends under what the link still delivers until its queue has drained, and then all of that. */
final class Recovery {
  /** The shares of the link that are left to drain its queue. */
  private static final double MIN_DRAIN = 0.125;

  private static final double MAX_DRAIN = 0.5;

  private final DataRate before;
  private DataRate delivered;
  private TimeDelta age = TimeDelta.ZERO;

  /** One late report is often a stall, so it is believed only as far as the trains agree. */
  Recovery(Step step) {
    before = step.rate();
    DataRate received = step.report().received();
    delivered =
        (step.lostMoreThan(COLLAPSE) ? received : received.atLeast(step.path().linkRate()))
            .atMost(before);
  }

  /** Once we send less, less arrives, so only an overloaded link can lower the figure. */
  void observe(Step step) {
    DataRate received = step.report().received();
    boolean lower = step.isOverloaded() && step.report().shortfall() > OVERLOAD;
    delivered =
        (lower ? received : delivered.atLeast(received))
            .atMost(step.path().linkRate().atLeast(received))
            .atMost(before);
    age = age.plus(step.span());
  }

  boolean isDrained(Step step) {
    return SHORT_QUEUE.exceeds(step.excessQueue()) && step.report().shortfall() < OVERLOAD;
  }

  /** A queue that outlasts our own part of it, and neither grows nor drains, is not ours. */
  boolean isFutile(Step step) {
    return age.exceeds(SETTLING.times(0.5))
        && step.path().crossTraffic().isShared()
        && Math.abs(step.report().shortfall()) < OVERLOAD;
  }

  DataRate delivered() {
    return delivered;
  }

  /** This alone would drain the queue in a second. The congestion window does it sooner. */
  DataRate rate(Step step) {
    return delivered.times(
        1 - Math.max(MIN_DRAIN, Math.min(MAX_DRAIN, step.excessQueue().toSeconds())));
  }
}
