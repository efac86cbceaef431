package org.steadycall.congestion;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * At the start and after an outage, multiplies the rate at each step until the path shows a queue
 * or loses much.
 */
final class FastStart implements Rule {
  /** From 500 kbit/s to 2 Mbit/s in three steps. */
  private static final double GROWTH = 1.65;

  /** More than the burst of a frame makes on a link with room to spare. */
  private static final TimeDelta QUEUE_SIGN = millis(20);

  /** At the first hint of a queue, the rate must not run far ahead while the encoder catches up. */
  private static final double MOST_OVER_LINK = 1.15;

  /** More than a poor wireless link loses by chance. */
  private static final double LOSS_SIGN = 0.1;

  /** After a stall this long, what was known of the link's rate no longer holds. */
  private static final TimeDelta OUTAGE = millis(340);

  private boolean growing = true;
  private boolean stalled;

  @Override
  public DataRate amend(DataRate proposed, Step step) {
    Feedback path = step.path();
    stalled |= path.queueDelay().exceeds(OUTAGE);
    if (stalled && !path.delay().exceeds(step.idleDelay())) {
      stalled = false;
      growing = true;
    }
    if (!growing) {
      return proposed;
    }
    growing = !path.delayAbove(step.idleDelay()).exceeds(QUEUE_SIGN) && path.loss() <= LOSS_SIGN;
    DataRate grown = proposed.atLeast(step.rate().times(GROWTH));
    if (growing && !path.delay().exceeds(step.idleDelay())) {
      return grown;
    }
    // With a queue behind it, the received rate is the link's.
    return growing
        ? grown.atMost(path.received().times(MOST_OVER_LINK).atLeast(step.rate()))
        : proposed.atMost(path.received());
  }
}
