package org.steadycall.congestion;

import org.steadycall.congestion.units.DataRate;

/**
 * Takes the surplus as a share of what was sent, where the law divides by what was received. The
 * law's form is convex, so the scatter of video frames would add up to a steady pull downward.
 */
final class EvenSurplus implements Rule {
  /** What a link lets go after a stall arrives in one burst, and says nothing of its rate. */
  private static final double LEAST_SURPLUS = -1;

  @Override
  public DataRate amend(DataRate proposed, Step step) {
    double even = Math.max(LEAST_SURPLUS, 1 - step.path().received().dividedBy(step.path().sent()));
    return proposed.plus(step.rate().times(step.law().gain() * (step.path().surplus() - even)));
  }
}
