package org.steadycall.congestion.estimate;

import static org.steadycall.congestion.estimate.Scales.TOLERANCE;
import static org.steadycall.congestion.units.TimeDelta.millis;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.law.PathReport;
import org.steadycall.congestion.units.TimeDelta;

/** How far above the base delay does a report's mean delay lie, even with no queue standing? */
final class JitterEstimator {
  /** Beyond this, more margin costs the conversation more than it gives the picture. */
  private static final TimeDelta MAX_MARGIN = millis(40);

  /**
   * Jitter is the median change between reports, followed in steps of this. A mean would take a
   * rare stall for a rough link, and allow a longer queue all the time.
   */
  private static final TimeDelta STEP = millis(0.3);

  /** Our own swings are part of the jitter, so a larger share would feed itself. */
  private static final double JITTER_SHARE = 0.85;

  /** The floor rises this fast until a report is under it: 6 ms a minute. */
  private static final double FLOOR_RISE = 1e-4;

  /** Once the delay is known to be jitter, it rises by 5 ms a second. */
  private static final double QUICK_RISE = 5e-3;

  private @Nullable PathReport last;
  private TimeDelta jitter = TimeDelta.ZERO;

  /** Most packets meet some queue, so even the lowest report's mean is this far above the base. */
  private TimeDelta floor = MAX_MARGIN;

  /** {@code isJitter} is whether other signs show that the report's delay is not a queue's. */
  void add(PathReport path, boolean isJitter) {
    if (last != null) {
      boolean more = path.delay().minus(last.delay()).abs().exceeds(jitter);
      jitter = jitter.plus(STEP.times(more ? 1 : -1)).atLeast(TimeDelta.ZERO);
    }
    double rise = isJitter ? QUICK_RISE : FLOOR_RISE;
    floor = floor.plus(path.period().times(rise)).atMost(path.queueDelay());
    last = path;
  }

  /** The floor was the old route's. */
  void onNewRoute() {
    floor = MAX_MARGIN;
  }

  TimeDelta margin() {
    return floor.plus(jitter.times(JITTER_SHARE)).atLeast(TOLERANCE).atMost(MAX_MARGIN);
  }
}
