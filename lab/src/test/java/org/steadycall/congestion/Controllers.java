package org.steadycall.congestion;

import java.util.List;
import org.steadycall.congestion.units.DataRate;

/** Lends the lab's benchmark the controller's one switch that is not public. */
public final class Controllers {
  public static final List<Class<?>> RULES =
      List.of(
          FastStart.class,
          Climb.class,
          Headroom.class,
          RandomLoss.class,
          EvenSurplus.class,
          SuddenDrop.class,
          TriedRate.class,
          Neighbour.class,
          Foothold.class,
          Breather.class,
          FlightCap.class);

  private Controllers() {}

  public static Controller without(Class<?> rule, Parameters parameters, DataRate startRate) {
    return new Controller(parameters, startRate, candidate -> !rule.isInstance(candidate));
  }
}
