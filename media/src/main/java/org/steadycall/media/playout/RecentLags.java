package org.steadycall.media.playout;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Arrays;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * The lags of a stream's latest packets or frames, newest first. A lag is a time on our clock less
 * a position in the stream, so only differences between lags mean anything.
 */
final class RecentLags {
  /** A stream whose lag jumps this far has started anew. */
  private static final TimeDelta JUMP = seconds(3);

  private final long[] nanos;
  private int size;

  RecentLags(int capacity) {
    nanos = new long[capacity];
  }

  static TimeDelta of(Timestamp time, TimeDelta position) {
    return time.minus(position).since(Timestamp.ZERO);
  }

  void add(TimeDelta lag) {
    size = size > 0 && get(0).minus(lag).abs().exceeds(JUMP) ? 1 : Math.min(size + 1, nanos.length);
    System.arraycopy(nanos, 0, nanos, 1, size - 1);
    nanos[0] = lag.nanos();
  }

  /** Forgets all but so many of the latest. */
  void keep(int count) {
    size = Math.min(size, count);
  }

  int size() {
    return size;
  }

  TimeDelta get(int age) {
    return new TimeDelta(nanos[age]);
  }

  /** The least from one age up to another, of those that there are. There must be one. */
  TimeDelta least(int fromAge, int toAge) {
    long least = nanos[fromAge];
    for (int age = fromAge; age < Math.min(toAge, size); age++) {
      least = Math.min(least, nanos[age]);
    }
    return new TimeDelta(least);
  }

  /** The greatest of so many of the latest. There must be one. */
  TimeDelta greatest(int count) {
    long greatest = nanos[0];
    for (int age = 1; age < Math.min(count, size); age++) {
      greatest = Math.max(greatest, nanos[age]);
    }
    return new TimeDelta(greatest);
  }

  /** The lag that this share of them came within. There must be one. */
  TimeDelta quantile(double share) {
    return greatestBut(size - 1 - (int) (share * (size - 1)));
  }

  /** The greatest but for so many. There must be more than that. */
  TimeDelta greatestBut(int count) {
    long[] sorted = Arrays.copyOf(nanos, size);
    Arrays.sort(sorted);
    return new TimeDelta(sorted[size - 1 - count]);
  }
}
