package org.steadycall.congestion;

import org.steadycall.congestion.units.DataRate;

/**
 * Keeps a cut from going far under what the link still delivers. When a link drops to a quarter,
 * the law's step comes out below zero.
 */
final class SoftLanding implements Rule {
  /** Leaves the other part of the link to drain the queue. */
  private static final double SHARE_OF_RECEIVED = 0.7;

  @Override
  public DataRate amend(DataRate proposed, Step step) {
    return proposed.atLeast(step.path().received().atMost(step.rate()).times(SHARE_OF_RECEIVED));
  }
}
