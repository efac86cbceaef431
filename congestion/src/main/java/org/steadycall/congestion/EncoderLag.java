package org.steadycall.congestion;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * Shortens each step, because an encoder follows its target late. The law's gain is set for a loop
 * of one round trip, and with a longer one the rate swings.
 */
final class EncoderLag implements Rule {
  /** About the mean wait for the next frame. */
  private static final TimeDelta LAG = millis(20);

  @Override
  public DataRate amend(DataRate proposed, Step step) {
    TimeDelta period = step.path().period();
    TimeDelta loop = step.path().roundTrip().atLeast(period).plus(LAG);
    return step.rate().plus(proposed.minus(step.rate()).times(period.dividedBy(loop)));
  }
}
