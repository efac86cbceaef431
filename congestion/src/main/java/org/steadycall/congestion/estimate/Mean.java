package org.steadycall.congestion.estimate;

import org.steadycall.congestion.units.TimeDelta;

/** A mean over about the last so long, which is not drawn toward zero while it is young. */
final class Mean {
  private final TimeDelta memory;
  private double weight;
  private double value;

  Mean(TimeDelta memory) {
    this.memory = memory;
  }

  /** Adds a value that held for {@code time}. */
  void add(double sample, TimeDelta time) {
    double gain = Math.min(1, time.dividedBy(memory));
    weight += gain * (1 - weight);
    value += gain / weight * (sample - value);
  }

  double value() {
    return value;
  }
}
