package org.steadycall.congestion;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;

/** Turns the threshold that was asked for into one that the path can meet. */
final class ThresholdInForce {
  /** Room for the burst of one video frame on a path that has no jitter. */
  private static final TimeDelta LEAST_MARGIN = millis(12);

  /** Beyond this, more margin costs the conversation more than it gives the picture. */
  private static final TimeDelta MOST_MARGIN = millis(60);

  /** Jitter is averaged over about sixteen reports, as RFC 3550 does over packets. */
  private static final double JITTER_GAIN = 1.0 / 16;

  private @Nullable Feedback last;
  private TimeDelta jitter = TimeDelta.ZERO;

  void observe(Feedback path) {
    if (last != null) {
      TimeDelta change = path.delay().minus(last.delay()).abs().atMost(MOST_MARGIN);
      jitter = jitter.plus(change.minus(jitter).times(JITTER_GAIN));
    }
    last = path;
  }

  TimeDelta given(Threshold wanted) {
    TimeDelta leastDelay = last == null ? TimeDelta.ZERO : last.leastDelay();
    if (wanted instanceof Threshold.Fixed fixed) {
      return fixed.delay().atLeast(leastDelay);
    }
    return leastDelay.plus(LEAST_MARGIN.plus(jitter.times(2)).atMost(MOST_MARGIN));
  }
}
