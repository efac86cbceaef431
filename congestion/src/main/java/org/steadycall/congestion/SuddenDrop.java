package org.steadycall.congestion;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * When the link has plainly shrunk, goes straight to just under what it still delivers. Short steps
 * would take a second to get there, and the law's own step would come out below zero.
 */
final class SuddenDrop implements Rule {
  /** Well beyond the scatter of video frames. */
  private static final double SURPLUS_SIGN = 0.4;

  /** One late packet makes a large surplus too, but moves the mean delay less than this. */
  private static final TimeDelta DELAY_SIGN = millis(30);

  /** Leaves the rest of the link to drain the queue. */
  private static final double SHARE_OF_RECEIVED = 0.85;

  @Override
  public DataRate amend(DataRate proposed, Step step) {
    Feedback path = step.path();
    boolean dropped =
        path.surplus() > SURPLUS_SIGN
            && path.delayAbove(step.law().threshold()).exceeds(DELAY_SIGN);
    return dropped ? step.rate().atMost(path.received().times(SHARE_OF_RECEIVED)) : proposed;
  }
}
