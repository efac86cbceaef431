package org.steadycall.congestion;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Sends a few small frames now and then, so that the queue runs empty. A call that joins a busy
 * link would otherwise take the others' queue for part of the path, set its automatic threshold
 * that much higher, and keep more than its share.
 */
final class Breather {
  private static final double SHARE_OF_RATE = 0.6;

  /** Long enough to empty a resting queue, and then to fill one report. */
  private static final double REPORTS = 1.5;

  /** The pause between two is as long as the call has been, within these. */
  private static final TimeDelta LEAST_PAUSE = seconds(3);

  private static final TimeDelta MOST_PAUSE = seconds(30);

  private @Nullable Timestamp began;
  private Timestamp nextAt = Timestamp.NEVER;
  private @Nullable Timestamp endsAt;

  void observe(Rule.Step step) {
    Timestamp now = step.now();
    if (began == null) {
      began = now;
      nextAt = now.plus(LEAST_PAUSE);
    } else if (now.hasReached(nextAt)) {
      nextAt = now.plus(now.since(began).atMost(MOST_PAUSE));
      endsAt = step.automatic() ? now.plus(step.path().period().times(REPORTS)) : null;
    }
  }

  double share(Timestamp now) {
    return endsAt != null && now.isBefore(endsAt) ? SHARE_OF_RATE : 1;
  }
}
