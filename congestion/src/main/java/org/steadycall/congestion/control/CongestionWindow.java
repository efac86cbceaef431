package org.steadycall.congestion.control;

import static org.steadycall.congestion.estimate.Scales.FRAME;
import static org.steadycall.congestion.estimate.Scales.PACKET;
import static org.steadycall.congestion.estimate.Scales.SHORT_QUEUE;

import org.steadycall.congestion.estimate.PathEstimate;
import org.steadycall.congestion.law.PathReport;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Shrinks frames, and then skips them, while more is in flight than the path explains. That shows a
 * new queue a round trip before a report's mean delay does, and shows an outage, which brings no
 * report at all.
 */
public final class CongestionWindow {
  /**
   * A smaller frame than this share of the rate is not worth its headers, and is better skipped.
   */
  public static final double MIN_SHARE = 0.25;

  /** Frames shrink in step with the excess up to this, and are then skipped. */
  private static final TimeDelta MAX_EXCESS = SHORT_QUEUE.times(2);

  /** The queue swings by this share of how far the threshold is above the idle delay. */
  private static final double SWING = 0.25;

  /** A competitor's queue is not ours to shorten, and grows by up to this share between reports. */
  private static final double COMPETING_SLACK = 0.5;

  /** With the queue that the law allows. */
  private TimeDelta roundTrip;

  CongestionWindow(PathEstimate path) {
    roundTrip = path.report().roundTrip();
  }

  void onReport(Step step, boolean competing) {
    PathEstimate path = step.path();
    PathReport report = step.report();
    // A high threshold swings further. A frame that leaves early is in flight for longer before the
    // next.
    TimeDelta swing =
        step.law().threshold().minus(path.idleDelay()).atLeast(TimeDelta.ZERO).times(SWING);
    DataRate pace = Pace.of(step.rate(), path.linkRate());
    TimeDelta early = FRAME.times(1 / Pace.MIN - step.rate().dividedBy(pace));
    TimeDelta allowed = step.law().equilibriumDelay(step.rate(), report).plus(swing).plus(early);
    // A link with room to spare soon makes up for a stall.
    double spare = Math.max(0, Math.min(1, path.linkRate().dividedBy(step.rate()) - 1));
    allowed = allowed.plus(path.recurringStall().times(spare));

    roundTrip =
        competing
            ? report.roundTrip().times(1 + COMPETING_SLACK)
            : report.roundTrip().minus(report.delay()).plus(allowed);
  }

  /**
   * Through a stall that recurs, small frames go on, since the receiver may be holding enough to
   * hide it.
   */
  DataSize size(PathEstimate path, DataRate rate) {
    return explained(rate, path.timing().interval().plus(MAX_EXCESS).plus(path.recurringStall()));
  }

  /** The share of the rate that the next frame may have. */
  double share(PathEstimate.Timing feedback, DataRate rate, DataSize inFlight, Timestamp now) {
    TimeDelta waited = now.since(feedback.lastAt()).atMost(feedback.interval());
    double excess = inFlight.minus(explained(rate, waited)).at(rate).dividedBy(MAX_EXCESS);
    return 1 - (1 - MIN_SHARE) * Math.max(0, Math.min(1, excess));
  }

  /** A packet takes a round trip to be reported on, and first waits for the next feedback. */
  private DataSize explained(DataRate rate, TimeDelta wait) {
    return rate.over(roundTrip.plus(wait)).plus(PACKET);
  }
}
