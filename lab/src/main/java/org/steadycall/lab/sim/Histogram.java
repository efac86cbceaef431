package org.steadycall.lab.sim;

import java.util.Arrays;
import org.steadycall.congestion.units.TimeDelta;

/** Counts of delays, by the millisecond. */
final class Histogram {
  /** Anything over a minute counts as a minute. */
  private static final int MAX_MILLIS = 60_000;

  private long[] counts = new long[0];
  private long total;

  void add(TimeDelta delay) {
    int millis = (int) Math.min(MAX_MILLIS, Math.round(delay.toMillis()));
    if (millis >= counts.length) {
      counts = Arrays.copyOf(counts, 2 * millis + 1);
    }
    counts[millis]++;
    total++;
  }

  /** In ms; not a number if nothing was added. */
  double percentile(int percent) {
    long seen = 0;
    for (int millis = 0; millis < counts.length; millis++) {
      seen += counts[millis];
      if (seen * 100 >= total * percent) {
        return millis;
      }
    }
    return Double.NaN;
  }
}
