package org.steadycall.congestion;

import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;

/** How much may be on its way unreported. Without a cap, an outage queues seconds of video. */
final class FlightCap {
  /** Covers a large frame and a late report. */
  private static final TimeDelta SLACK = millis(50);

  /** A high threshold swings further, so this share of the queue that it allows is added. */
  private static final double SWING = 0.5;

  /** A report that has sat out an outage must not open the way for more. */
  private static final TimeDelta LONGEST_QUEUE = millis(200);

  /** Two full packets, so that the lowest rates can still send. */
  private static final DataSize LEAST = bytes(2500);

  /** Until the first report, a path halfway round the world. */
  private TimeDelta roundTrip = millis(300);

  private TimeDelta swing = TimeDelta.ZERO;

  /** A queue over the threshold counts by half, so as not to feed itself, unless it is not ours. */
  void observe(Feedback path, TimeDelta threshold, boolean othersQueue) {
    swing = threshold.minus(path.leastDelay()).times(SWING);
    TimeDelta queue = path.delayAbove(threshold);
    TimeDelta counted = othersQueue ? queue : queue.times(0.5).atMost(LONGEST_QUEUE);
    roundTrip =
        path.roundTrip()
            .minus(queue)
            .plus(counted)
            .atLeast(ArrivalMeter.periodFor(path.roundTrip().minus(queue)));
  }

  /** A packet takes one round trip to be reported, and waits up to another for the report. */
  DataSize at(DataRate rate) {
    DataSize cap = rate.over(roundTrip.times(2).plus(SLACK).plus(swing));
    return cap.exceeds(LEAST) ? cap : LEAST;
  }
}
