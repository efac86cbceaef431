package org.steadycall.congestion;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * The h that goes with the automatic threshold.
 *
 * <p>The law rests at a queue of RTT·h/(βx) over the threshold. Counted from the least delay, that
 * would favour long paths, and delay most the paths that are already long or slow. With this h the
 * queue is the same on any round trip, and bounded on a thin link.
 */
final class AutomaticWeight {
  /** Stands in for the round trip. More makes flows even out sooner, and the queue longer. */
  private static final TimeDelta NOMINAL_ROUND_TRIP = millis(150);

  /** What the resting queue nears as the rate falls. */
  private static final TimeDelta LONGEST_QUEUE = millis(80);

  private AutomaticWeight() {}

  static DataRate of(Parameters parameters, DataRate rate, Feedback path) {
    DataRate weight = parameters.weight();
    TimeDelta queue = NOMINAL_ROUND_TRIP.times(weight.dividedBy(rate) / parameters.beta());
    return weight.times(
        NOMINAL_ROUND_TRIP.dividedBy(path.period()) / (1 + queue.dividedBy(LONGEST_QUEUE)));
  }
}
