package org.steadycall.congestion;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;

/** Turns the threshold that was asked for into one that the path can meet. */
final class ThresholdInForce {
  /** Room for a video frame's burst, on a link that it just fills. */
  private static final TimeDelta LEAST_MARGIN = millis(9);

  /** Most reports on an idle path are within this of its floor. */
  private static final TimeDelta OVER_FLOOR = millis(4);

  /** Beyond this, more margin costs the conversation more than it gives the picture. */
  private static final TimeDelta MOST_MARGIN = millis(40);

  /** Jitter is averaged over about sixteen reports, as RFC 3550 does over packets. */
  private static final double JITTER_GAIN = 1.0 / 16;

  /** Our own swings are part of the jitter, so a larger share would feed itself. */
  private static final double JITTER_SHARE = 0.25;

  /** The floor rises this fast until a report is under it: 6 ms a minute. */
  private static final double FLOOR_RISE = 1e-4;

  private @Nullable Feedback last;
  private TimeDelta jitter = TimeDelta.ZERO;

  /** The least that a report has lately been above the least delay. Few packets meet none. */
  private TimeDelta floor = MOST_MARGIN;

  void observe(Feedback path) {
    if (last != null) {
      TimeDelta change = path.delay().minus(last.delay()).abs().atMost(MOST_MARGIN);
      jitter = jitter.plus(change.minus(jitter).times(JITTER_GAIN));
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
    TimeDelta margin = floor.plus(OVER_FLOOR).atLeast(LEAST_MARGIN);
    return leastDelay().plus(margin.plus(jitter.times(JITTER_SHARE)).atMost(MOST_MARGIN));
  }

  private TimeDelta leastDelay() {
    return last == null ? TimeDelta.ZERO : last.leastDelay();
  }
}
