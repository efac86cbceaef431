package org.steadycall.congestion;

import org.steadycall.congestion.units.DataRate;

/**
 * When the link has plainly shrunk, goes straight to just under what it still delivers. Short steps
 * would take a second to get there, and the law's own step would come out below zero.
 */
final class SuddenDrop implements Rule {
  /** Well beyond the scatter of video frames. */
  private static final double SURPLUS_SIGN = 0.4;

  /** Leaves the rest of the link to drain the queue. */
  private static final double SHARE_OF_RECEIVED = 0.85;

  @Override
  public DataRate amend(DataRate proposed, Step step) {
    Feedback path = step.path();
    boolean dropped = path.surplus() > SURPLUS_SIGN && path.delay().exceeds(step.law().threshold());
    return dropped ? step.rate().atMost(path.received().times(SHARE_OF_RECEIVED)) : proposed;
  }
}
