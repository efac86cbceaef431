package org.steadycall.lab.link;

import java.util.List;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/** A capacity with a hole in it. */
public final class Outage {
  private Outage() {}

  public static Steps in(DataRate rate, TimeDelta from, TimeDelta to) {
    return new Steps(
        List.of(
            new Steps.Step(TimeDelta.ZERO, rate),
            new Steps.Step(from, DataRate.ZERO),
            new Steps.Step(to, rate)));
  }
}
