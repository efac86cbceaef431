package org.steadycall.congestion.law;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * The h and β that go with the automatic threshold.
 *
 * <p>The law's equilibrium is a queue of RTT·h/(βx) over the threshold. Counted from the base
 * delay, that would favour long paths, and delay most the paths that are already long or slow. With
 * this h the queue is the same on any round trip, and bounded on a low-capacity link.
 */
public final class AutomaticLaw {
  /** Stands in for the round trip. More makes flows even out sooner, and the queue longer. */
  private static final TimeDelta NOMINAL_ROUND_TRIP = millis(75);

  /** What the equilibrium queue nears as the rate falls. */
  private static final TimeDelta LONGEST_QUEUE = millis(50);

  /** Scaling h and β alike keeps the equilibrium queue, and flows even out that much sooner. */
  private static final double STIFFNESS = 2.5;

  /** On a shared link, where there are flows to even out. */
  private static final double SHARED_STIFFNESS = 3.5;

  private AutomaticLaw() {}

  /**
   * The law to use in place of the one that was asked for.
   *
   * @param losesAlone whether a buffer overflows with our packets alone. h is then not raised, so
   *     that the queue stays shorter
   */
  public static Law from(
      Law asked, DataRate rate, TimeDelta roundTrip, boolean shared, boolean losesAlone) {
    double stiffness = shared ? SHARED_STIFFNESS : STIFFNESS;
    TimeDelta queue = asked.equilibriumQueue(rate, NOMINAL_ROUND_TRIP);
    double scale =
        NOMINAL_ROUND_TRIP.dividedBy(PathReport.periodFor(roundTrip))
            / (1 + queue.dividedBy(LONGEST_QUEUE));
    return new Law(
        asked.weight().times(scale * (losesAlone ? 1 : stiffness)),
        asked.beta() * stiffness,
        asked.gain(),
        asked.threshold());
  }
}
