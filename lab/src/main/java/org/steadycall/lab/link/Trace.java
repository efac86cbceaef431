package org.steadycall.lab.link;

import static org.steadycall.congestion.units.DataSize.bytes;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/** A recorded link in mahimahi's terms: the moments at which 1500 bytes may leave. It repeats. */
public final class Trace implements Capacity {
  private static final int BYTES_A_CHANCE = 1500;

  private final long[] chances;
  private final long period;

  /**
   * The moments must be in order. The last is the length of the trace. The array is kept, since it
   * may be large.
   */
  public Trace(long... millis) {
    chances = millis;
    period = chances.length == 0 ? 0 : nanosOf(chances.length - 1);
    if (period <= 0) {
      throw new IllegalArgumentException("A trace must last longer than 0 ms.");
    }
  }

  @Override
  public double bytesBefore(TimeDelta time) {
    // The last chance of a lap falls on its very end, so that moment still belongs to it.
    long laps = Math.max(0, time.nanos() - 1) / period;
    long into = time.nanos() - laps * period;
    int passed = Bisection.lastWhere(count -> nanosOf(count - 1) < into, chances.length);
    return (double) (laps * chances.length + passed) * BYTES_A_CHANCE;
  }

  @Override
  public TimeDelta timeOf(double bytes) {
    long chance = (long) Math.ceil(bytes / BYTES_A_CHANCE) - 1;
    return new TimeDelta(
        chance / chances.length * period + nanosOf((int) (chance % chances.length)));
  }

  private long nanosOf(int chance) {
    return chances[chance] * 1_000_000;
  }

  @Override
  public DataRate nominalAt(TimeDelta time) {
    return bytes((long) chances.length * BYTES_A_CHANCE).per(new TimeDelta(period));
  }

  @Override
  public String toString() {
    return "a trace with a mean of " + nominalAt(TimeDelta.ZERO);
  }
}
