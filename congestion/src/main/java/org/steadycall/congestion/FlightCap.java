package org.steadycall.congestion;

import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Shrinks frames, and then skips them, while more is in flight than the path explains. That shows a
 * new queue a round trip before a report's mean delay does, and shows an outage, which brings no
 * report at all.
 */
final class FlightCap {
  /** An excess is worked off over this long. */
  private static final TimeDelta REPAY = millis(40);

  /** A smaller frame than this is not worth its headers, and is better skipped. */
  private static final double LEAST_SHARE = 0.25;

  /** Frames are skipped from this excess on, which is more than a late report makes. */
  private static final TimeDelta MOST_EXCESS = millis(30);

  /** A high threshold swings further, so this share of the queue that it allows is added. */
  private static final double SWING = 0.3;

  /** A download's queue is not ours to shorten, and grows by up to this between reports. */
  private static final double OTHERS_GROWTH = 1.5;

  /** What is in flight is counted in whole packets. */
  private static final DataSize PACKET = bytes(1250);

  /** With the queue that the law allows. Until the first report, twice round the world. */
  private TimeDelta roundTrip = millis(600);

  private TimeDelta betweenReports = TimeDelta.ZERO;
  private Timestamp reportedAt = Timestamp.ZERO;

  void observe(Rule.Step step, boolean othersQueue) {
    Feedback path = step.path();
    TimeDelta swing = step.law().threshold().minus(step.idleDelay()).times(SWING);
    TimeDelta allowed = step.law().restingDelay(step.rate(), path).plus(swing);
    roundTrip =
        othersQueue
            ? path.roundTrip().times(OTHERS_GROWTH)
            : path.roundTrip().minus(path.delay()).plus(allowed);
    betweenReports = step.span();
    reportedAt = step.now();
  }

  /** The part of the rate that the next frame may have. */
  DataRate usable(DataRate rate, DataSize inFlight, Timestamp now) {
    TimeDelta excess = excess(rate, inFlight, now.since(reportedAt).atMost(betweenReports));
    return rate.times(Math.max(LEAST_SHARE, 1 - excess.dividedBy(REPAY)));
  }

  boolean allows(DataRate rate, DataSize inFlight) {
    return MOST_EXCESS.exceeds(excess(rate, inFlight, betweenReports));
  }

  /** A packet takes a round trip to be reported on, and first waits for the next report. */
  private TimeDelta excess(DataRate rate, DataSize inFlight, TimeDelta wait) {
    return inFlight.minus(PACKET).at(rate).minus(roundTrip).minus(wait).atLeast(TimeDelta.ZERO);
  }
}
