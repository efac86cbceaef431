package org.steadycall.congestion;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Pays for delay under the threshold, as the law charges for delay over it. The law alone adds 8
 * kbit/s a step, and takes many seconds to find a faster link or a raised threshold.
 */
final class Headroom implements Rule {
  /** Much more, and the queue would ring as it rises to the threshold. */
  private static final double WEIGHT = 0.3;

  /** Bounds the overshoot when a large threshold meets a short path. */
  private static final double MOST_REWARD = 0.2;

  /** A shallow buffer overflows under the threshold, so after a loss the law is left alone. */
  private static final TimeDelta REST_AFTER_LOSS = seconds(2);

  private @Nullable Timestamp lastLoss;

  @Override
  public DataRate amend(DataRate proposed, Step step) {
    Feedback path = step.path();
    if (step.isLossy()) {
      lastLoss = step.now();
    }
    if (lastLoss != null && REST_AFTER_LOSS.exceeds(step.now().since(lastLoss))) {
      return proposed;
    }
    TimeDelta room = step.law().threshold().minus(path.delay()).atLeast(TimeDelta.ZERO);
    double reward = Math.min(MOST_REWARD, WEIGHT * room.dividedBy(path.roundTrip()));
    return proposed.plus(step.rate().times(step.law().gain() * reward));
  }
}
