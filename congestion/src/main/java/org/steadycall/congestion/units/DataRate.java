package org.steadycall.congestion.units;

import java.util.Locale;

/** A finite rate of data. A kilobit is 1000 bits. */
public record DataRate(double bitsPerSecond) implements Comparable<DataRate> {
  public static final DataRate ZERO = new DataRate(0);

  public DataRate {
    if (!Double.isFinite(bitsPerSecond)) {
      throw new IllegalArgumentException("A rate must be finite, not " + bitsPerSecond + ".");
    }
  }

  public static DataRate kbps(double kilobitsPerSecond) {
    return new DataRate(kilobitsPerSecond * 1e3);
  }

  public static DataRate mbps(double megabitsPerSecond) {
    return new DataRate(megabitsPerSecond * 1e6);
  }

  public double toKbps() {
    return bitsPerSecond / 1e3;
  }

  public DataRate plus(DataRate other) {
    return new DataRate(bitsPerSecond + other.bitsPerSecond);
  }

  public DataRate minus(DataRate other) {
    return new DataRate(bitsPerSecond - other.bitsPerSecond);
  }

  public DataRate times(double factor) {
    return new DataRate(bitsPerSecond * factor);
  }

  public double dividedBy(DataRate other) {
    return bitsPerSecond / other.bitsPerSecond;
  }

  /** What this rate moves in {@code time}. */
  public DataSize over(TimeDelta time) {
    return new DataSize(Math.round(bitsPerSecond * time.toSeconds() / 8));
  }

  public boolean exceeds(DataRate other) {
    return bitsPerSecond > other.bitsPerSecond;
  }

  public DataRate atLeast(DataRate floor) {
    return floor.exceeds(this) ? floor : this;
  }

  public DataRate atMost(DataRate ceiling) {
    return exceeds(ceiling) ? ceiling : this;
  }

  @Override
  public int compareTo(DataRate other) {
    return Double.compare(bitsPerSecond, other.bitsPerSecond);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.0f kbit/s", toKbps());
  }
}
