package org.steadycall.congestion.units;

/** A reading of a clock that never steps. The caller chooses its epoch. */
public record Timestamp(long nanos) implements Comparable<Timestamp> {
  public static final Timestamp ZERO = new Timestamp(0);

  /** The deadline of something that has nothing to do. It is for comparing, not for arithmetic. */
  public static final Timestamp NEVER = new Timestamp(Long.MAX_VALUE);

  public Timestamp plus(TimeDelta delta) {
    return new Timestamp(nanos + delta.nanos());
  }

  public Timestamp minus(TimeDelta delta) {
    return new Timestamp(nanos - delta.nanos());
  }

  public TimeDelta since(Timestamp earlier) {
    return new TimeDelta(nanos - earlier.nanos);
  }

  public boolean isBefore(Timestamp other) {
    return nanos < other.nanos;
  }

  public boolean hasReached(Timestamp deadline) {
    return nanos >= deadline.nanos;
  }

  public Timestamp orEarlier(Timestamp other) {
    return other.isBefore(this) ? other : this;
  }

  public Timestamp orLater(Timestamp other) {
    return isBefore(other) ? other : this;
  }

  @Override
  public int compareTo(Timestamp other) {
    return Long.compare(nanos, other.nanos);
  }
}
