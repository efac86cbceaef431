package org.steadycall.lab.sim;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** A stretch of a run. It includes its start and not its end. */
public record Span(TimeDelta from, TimeDelta to) {
  public Span {
    if (!to.exceeds(from)) {
      throw new IllegalArgumentException("The end must come after the start.");
    }
  }

  public static Span between(double fromSecond, double toSecond) {
    return new Span(seconds(fromSecond), seconds(toSecond));
  }

  public static Span lastThirdOf(TimeDelta duration) {
    return new Span(duration.times(2.0 / 3), duration);
  }

  public TimeDelta length() {
    return to.minus(from);
  }

  boolean overlaps(Span other) {
    return to.exceeds(other.from) && other.to.exceeds(from);
  }

  boolean covers(Span other) {
    return !from.exceeds(other.from) && !other.to.exceeds(to);
  }

  boolean contains(Timestamp time) {
    return time.nanos() >= from.nanos() && time.nanos() < to.nanos();
  }
}
