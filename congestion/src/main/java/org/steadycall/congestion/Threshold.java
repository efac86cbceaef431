package org.steadycall.congestion;

import org.steadycall.congestion.units.TimeDelta;

/** The one-way delay above which the law starts to charge for delay: T in the paper. */
public sealed interface Threshold {
  TimeDelta LOWEST = TimeDelta.millis(5);
  TimeDelta HIGHEST = TimeDelta.millis(250);

  static Threshold auto() {
    return new Auto();
  }

  static Threshold of(TimeDelta delay) {
    return new Fixed(delay);
  }

  /** The path's base delay, plus a margin that grows with its jitter. */
  record Auto() implements Threshold {}

  /** A delay that the user chose. It is raised only where the path's base delay is above it. */
  record Fixed(TimeDelta delay) implements Threshold {
    public Fixed {
      Parameters.check(
          "The threshold, in ms,", delay.toMillis(), LOWEST.toMillis(), HIGHEST.toMillis());
    }
  }
}
