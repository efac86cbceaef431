package org.steadycall.congestion;

import org.steadycall.congestion.units.DataRate;

/**
 * Takes the surplus as a share of what was sent, where the law divides by what was received. The
 * law's form is convex, so the scatter of video frames would add up to a steady pull downward.
 */
final class EvenSurplus implements Rule {
  @Override
  public DataRate amend(DataRate proposed, Step step) {
    Feedback path = step.path();
    return proposed.plus(
        step.rate().times(step.law().gain() * (path.surplus() - path.shortfall())));
  }
}
