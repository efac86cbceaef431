package org.steadycall.congestion;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** How much time a report stands for. Most peers report once a round trip, and some seldom. */
final class Cadence {
  private @Nullable Timestamp lastAt;
  private TimeDelta lastGap = TimeDelta.ZERO;

  /** The shorter of the last two gaps, since one long gap is an outage. */
  TimeDelta span(Feedback path, Timestamp now) {
    TimeDelta gap = lastAt == null ? TimeDelta.ZERO : now.since(lastAt);
    TimeDelta span = gap.atMost(lastGap).atLeast(path.period());
    lastAt = now;
    lastGap = gap;
    return span;
  }
}
