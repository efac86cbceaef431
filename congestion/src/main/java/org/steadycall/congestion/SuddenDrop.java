package org.steadycall.congestion;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * When the link has plainly shrunk, goes straight to under what it still delivers. Short steps
 * would take a second to get there. But one bad report is more often a stall, and so cuts only so
 * far.
 */
final class SuddenDrop implements Rule {
  /** Beyond the scatter of video frames. */
  private static final double SURPLUS_SIGN = 0.4;

  /** One late packet makes a large surplus too, but moves the mean delay less than this. */
  private static final TimeDelta DELAY_SIGN = millis(75);

  /** Leaves the rest of the link to drain the queue. */
  private static final double SHARE_OF_RECEIVED = 0.9;

  /** What is kept of the rate, at least, until a second report bears the first out. */
  private static final double SHARE_KEPT = 0.85;

  private boolean suspected;

  @Override
  public DataRate amend(DataRate proposed, Step step) {
    Feedback path = step.path();
    boolean dropped =
        path.surplus() > SURPLUS_SIGN
            && path.delayAbove(step.law().restingDelay(step.rate(), path)).exceeds(DELAY_SIGN);
    boolean confirmed = dropped && suspected;
    suspected = dropped;
    DataRate next =
        dropped ? step.rate().atMost(path.received().times(SHARE_OF_RECEIVED)) : proposed;
    return confirmed ? next : next.atLeast(step.rate().times(SHARE_KEPT));
  }
}
