package org.steadycall.congestion;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/** Grows by a share of the rate at each step, until the path first shows a queue or loses much. */
final class FastStart implements Rule {
  /** Reports lag two steps, so the rate ends at most about twice the link's. */
  private static final double GROWTH = 1.4;

  /** More than the burst of a frame makes on a link with room to spare. */
  private static final TimeDelta QUEUE_SIGN = millis(20);

  /** More than a poor wireless link loses by chance. */
  private static final double LOSS_SIGN = 0.1;

  private boolean over;

  @Override
  public DataRate amend(DataRate proposed, Step step) {
    if (over) {
      return proposed;
    }
    Feedback path = step.path();
    over = path.queueDelay().exceeds(QUEUE_SIGN) || path.loss() > LOSS_SIGN;
    // With a queue behind it, the received rate is the link's.
    return over ? proposed.atMost(path.received()) : proposed.atLeast(step.rate().times(GROWTH));
  }
}
