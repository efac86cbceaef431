package org.steadycall.congestion;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;

/** Turns the threshold that was asked for into one that the path can meet. */
final class ThresholdInForce {
  /** Timers and the clocks' offset are not more exact than this. */
  private static final TimeDelta LEAST_MARGIN = millis(3);

  /** Beyond this, more margin costs the conversation more than it gives the picture. */
  private static final TimeDelta MOST_MARGIN = millis(40);

  /**
   * Jitter is the median change between reports, followed in steps of this. A mean would take a
   * rare stall for a rough link, and allow a longer queue all the time.
   */
  private static final TimeDelta JITTER_STEP = millis(0.3);

  /** Our own swings are part of the jitter, so a larger share would feed itself. */
  private static final double JITTER_SHARE = 0.85;

  /** The floor rises this fast until a report is under it: 6 ms a minute. */
  private static final double FLOOR_RISE = 1e-4;

  private @Nullable Feedback last;
  private TimeDelta jitter = TimeDelta.ZERO;

  /** The least that a report has lately been above the base delay. Few packets meet none. */
  private TimeDelta floor = MOST_MARGIN;

  void observe(Feedback path) {
    if (last != null) {
      boolean more = path.delay().minus(last.delay()).abs().exceeds(jitter);
      jitter = jitter.plus(JITTER_STEP.times(more ? 1 : -1)).atLeast(TimeDelta.ZERO);
    }
    floor = floor.plus(path.period().times(FLOOR_RISE)).atMost(path.queueDelay());
    last = path;
  }

  TimeDelta given(Threshold wanted) {
    return wanted instanceof Threshold.Fixed fixed
        ? fixed.delay().atLeast(leastDelay())
        : idleDelay();
  }

  /** The most delay that the path shows with no queue standing. It is the automatic threshold. */
  TimeDelta idleDelay() {
    TimeDelta margin = floor.plus(jitter.times(JITTER_SHARE));
    return leastDelay().plus(margin.atLeast(LEAST_MARGIN).atMost(MOST_MARGIN));
  }

  private TimeDelta leastDelay() {
    return last == null ? TimeDelta.ZERO : last.leastDelay();
  }
}
