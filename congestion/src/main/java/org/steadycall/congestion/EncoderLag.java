package org.steadycall.congestion;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * Shortens each step, because an encoder follows its target late. The law's gain is set for a loop
 * of one round trip, and with a longer one the rate swings.
 */
final class EncoderLag implements Rule {
  /** The wait for the next frame, and the two that x264 takes to follow. */
  private static final TimeDelta LAG = millis(100);

  @Override
  public DataRate amend(DataRate proposed, Step step) {
    TimeDelta loop = step.path().roundTrip().atLeast(ArrivalMeter.SHORTEST_PERIOD);
    return step.rate().plus(proposed.minus(step.rate()).times(loop.dividedBy(loop.plus(LAG))));
  }
}
