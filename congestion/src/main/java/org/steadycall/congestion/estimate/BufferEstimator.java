package org.steadycall.congestion.estimate;

import static org.steadycall.congestion.estimate.Scales.MEMORY;
import static org.steadycall.congestion.estimate.Scales.WINDOW;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.law.PathReport;
import org.steadycall.congestion.units.TimeDelta;

/** How deep is a buffer that we share with other flows, and when did it last overflow? */
final class BufferEstimator {
  /** The share of the buffer that a margin may take. The law's queue and bursts need the rest. */
  private static final double MARGIN_SHARE = 0.3;

  /** A buffer with less room than this share of a round trip is about to overflow. */
  private static final double NEAR_FULL = 0.125;

  private @Nullable TimeDelta depth;
  private TimeDelta overflowDelay = TimeDelta.ZERO;
  private TimeDelta sinceOverflow = MEMORY;

  /** Returns whether an overflow begins with this report. */
  boolean add(PathReport report, boolean overflowed, TimeDelta span) {
    sinceOverflow = sinceOverflow.plus(span);
    boolean begins = overflowed && sinceOverflow.exceeds(WINDOW);
    if (overflowed) {
      sinceOverflow = TimeDelta.ZERO;
      overflowDelay = report.delay();
    }
    if (depth != null) {
      depth = depth.atLeast(report.queueDelay());
    } else if (overflowed) {
      depth = report.queueDelay();
    }
    return begins;
  }

  boolean overflowedLately() {
    return MEMORY.exceeds(sinceOverflow);
  }

  /** Whether the buffer is about as full as when it last overflowed. */
  boolean nearsOverflow(PathReport report) {
    return overflowedLately()
        && report.delay().exceeds(overflowDelay.minus(report.roundTrip().times(NEAR_FULL)));
  }

  /** As much of a threshold's margin as the buffer has room for. */
  TimeDelta fit(TimeDelta margin) {
    return depth == null ? margin : margin.atMost(depth.times(MARGIN_SHARE));
  }
}
