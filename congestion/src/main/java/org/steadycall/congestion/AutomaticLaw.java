package org.steadycall.congestion;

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
final class AutomaticLaw {
  /** Stands in for the round trip. More makes flows even out sooner, and the queue longer. */
  private static final TimeDelta NOMINAL_ROUND_TRIP = millis(75);

  /** What the equilibrium queue nears as the rate falls. */
  private static final TimeDelta LONGEST_QUEUE = millis(50);

  /** Scaling h and β alike keeps the equilibrium queue, and flows even out that much sooner. */
  private static final double STIFFNESS = 2.5;

  private AutomaticLaw() {}

  /** While a buffer is {@code overflowing}, h is not raised, so that the queue stays shorter. */
  static Law from(Law asked, DataRate rate, Feedback path, boolean overflowing) {
    TimeDelta queue = asked.equilibriumQueue(rate, NOMINAL_ROUND_TRIP);
    double scale =
        NOMINAL_ROUND_TRIP.dividedBy(path.period()) / (1 + queue.dividedBy(LONGEST_QUEUE));
    return new Law(
        asked.weight().times(scale * (overflowing ? 1 : STIFFNESS)),
        asked.beta() * STIFFNESS,
        asked.gain(),
        asked.threshold());
  }
}
