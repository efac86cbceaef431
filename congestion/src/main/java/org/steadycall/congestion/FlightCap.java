package org.steadycall.congestion;

import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;

/** How much may be on its way unreported. Without a cap, an outage queues seconds of video. */
final class FlightCap {
  /** Covers a keyframe, a late report and the shortest report period. */
  private static final TimeDelta SLACK = millis(150);

  /** Two full packets, so that the lowest rates can still send. */
  private static final DataSize LEAST = bytes(2500);

  /** Until the first report, a path halfway round the world. */
  private TimeDelta roundTrip = millis(300);

  void observe(Feedback path, TimeDelta threshold) {
    // A queue over the threshold counts by half: others may hold it, but it must not feed itself.
    roundTrip = path.roundTrip().minus(path.delayAbove(threshold).times(0.5));
  }

  /** A packet takes one round trip to be reported, and waits up to another for the report. */
  DataSize at(DataRate rate) {
    DataSize cap = rate.over(roundTrip.times(2).plus(SLACK));
    return cap.exceeds(LEAST) ? cap : LEAST;
  }
}
