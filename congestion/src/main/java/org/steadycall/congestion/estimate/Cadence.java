package org.steadycall.congestion.estimate;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** The last two gaps between messages of one kind. One long gap alone is an outage. */
final class Cadence {
  private @Nullable Timestamp lastAt;
  private TimeDelta gap = TimeDelta.ZERO;
  private TimeDelta gapBefore = TimeDelta.ZERO;

  void add(Timestamp now) {
    gapBefore = gap;
    gap = lastAt == null ? TimeDelta.ZERO : now.since(lastAt);
    lastAt = now;
  }

  boolean hasBegun() {
    return lastAt != null;
  }

  Timestamp lastAt() {
    return lastAt == null ? Timestamp.ZERO : lastAt;
  }

  TimeDelta shorterGap() {
    return gap.atMost(gapBefore);
  }

  TimeDelta longerGap() {
    return gap.atLeast(gapBefore);
  }
}
