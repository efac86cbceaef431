package org.steadycall.congestion;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Grows by a share of the rate at each step, until the path shows a queue or loses much. It does so
 * at the start, and again when a deep dip such as an outage has passed.
 */
final class FastStart implements Rule {
  /** Reports lag two steps, so the rate ends at most about twice the link's. */
  private static final double GROWTH = 1.4;

  /** More than the burst of a frame makes on a link with room to spare. */
  private static final TimeDelta QUEUE_SIGN = millis(20);

  /** More than a poor wireless link loses by chance. */
  private static final double LOSS_SIGN = 0.1;

  /** Under this share of its best, the rate is in a dip. The law's own swings are far smaller. */
  private static final double DIP = 0.5;

  /** A link that is really that slow shows a queue or a loss well within this. */
  private static final TimeDelta CALM = seconds(1);

  private boolean growing = true;
  private DataRate best = DataRate.ZERO;
  private Timestamp troubledAt = Timestamp.ZERO;

  @Override
  public DataRate amend(DataRate proposed, Step step) {
    Feedback path = step.path();
    boolean queued = path.queueDelay().exceeds(QUEUE_SIGN);
    best = best.atLeast(step.rate().atMost(path.received()));
    if (queued || path.loss() > 0) {
      troubledAt = step.now();
    }
    growing |= best.times(DIP).exceeds(step.rate()) && step.now().since(troubledAt).exceeds(CALM);
    if (!growing) {
      return proposed;
    }
    growing = !queued && path.loss() <= LOSS_SIGN;
    // With a queue behind it, the received rate is the link's.
    return growing ? proposed.atLeast(step.rate().times(GROWTH)) : proposed.atMost(path.received());
  }
}
