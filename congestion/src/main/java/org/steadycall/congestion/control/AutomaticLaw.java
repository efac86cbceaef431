package org.steadycall.congestion.control;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.estimate.PathEstimate;
import org.steadycall.congestion.law.Law;
import org.steadycall.congestion.law.PathReport;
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

  /** On a shared link, where there are flows to even out. */
  private static final double SHARED_STIFFNESS = 3.5;

  /** How much of a change in a shared queue is priced at once: about what the paper's β would. */
  private static final double IMMEDIATE_SHARE = 0.3;

  private AutomaticLaw() {}

  /**
   * While a buffer is overflowing with our packets alone, h is not raised, so that the queue stays
   * shorter.
   */
  static Law from(Law asked, DataRate rate, PathEstimate path) {
    double stiffness = path.crossTraffic().isShared() ? SHARED_STIFFNESS : STIFFNESS;
    TimeDelta queue = asked.equilibriumQueue(rate, NOMINAL_ROUND_TRIP);
    double scale =
        NOMINAL_ROUND_TRIP.dividedBy(path.report().period()) / (1 + queue.dividedBy(LONGEST_QUEUE));
    return new Law(
        asked.weight().times(scale * (path.losesAlone() ? 1 : stiffness)),
        asked.beta() * stiffness,
        asked.gain(),
        asked.threshold());
  }

  /**
   * The report as this law prices it. So stiff a law would make calls swing together, and overflow
   * a shallow buffer, so most of a shared queue's price follows its mean. That is lag compensation.
   */
  static PathReport damped(PathEstimate path) {
    PathReport report = path.report();
    return path.crossTraffic().isShared()
        ? report.withQueueDelay(
            report.queueDelay().minus(path.queue().swing().times(1 - IMMEDIATE_SHARE)))
        : report;
  }
}
