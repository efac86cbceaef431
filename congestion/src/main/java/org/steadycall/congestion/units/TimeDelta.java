package org.steadycall.congestion.units;

import java.util.Locale;

/** A signed length of time. */
public record TimeDelta(long nanos) implements Comparable<TimeDelta> {
  public static final TimeDelta ZERO = new TimeDelta(0);

  public static TimeDelta seconds(double seconds) {
    return new TimeDelta(Math.round(seconds * 1e9));
  }

  public static TimeDelta millis(double millis) {
    return new TimeDelta(Math.round(millis * 1e6));
  }

  public double toSeconds() {
    return nanos / 1e9;
  }

  public double toMillis() {
    return nanos / 1e6;
  }

  public TimeDelta plus(TimeDelta other) {
    return new TimeDelta(nanos + other.nanos);
  }

  public TimeDelta minus(TimeDelta other) {
    return new TimeDelta(nanos - other.nanos);
  }

  public TimeDelta times(double factor) {
    return new TimeDelta(Math.round(nanos * factor));
  }

  public double dividedBy(TimeDelta other) {
    return (double) nanos / other.nanos;
  }

  public TimeDelta abs() {
    return new TimeDelta(Math.abs(nanos));
  }

  public boolean exceeds(TimeDelta other) {
    return nanos > other.nanos;
  }

  public TimeDelta atLeast(TimeDelta floor) {
    return floor.exceeds(this) ? floor : this;
  }

  public TimeDelta atMost(TimeDelta ceiling) {
    return exceeds(ceiling) ? ceiling : this;
  }

  @Override
  public int compareTo(TimeDelta other) {
    return Long.compare(nanos, other.nanos);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.1f ms", toMillis());
  }
}
