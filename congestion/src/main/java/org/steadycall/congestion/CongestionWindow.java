package org.steadycall.congestion;

import static org.steadycall.congestion.Scales.FRAME;
import static org.steadycall.congestion.Scales.OVERLOAD;
import static org.steadycall.congestion.Scales.PACKET;
import static org.steadycall.congestion.Scales.SHORT_QUEUE;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Shrinks frames, and then skips them, while more is in flight than the path explains. That shows a
 * new queue a round trip before a report's mean delay does, and shows an outage, which brings no
 * report at all.
 */
final class CongestionWindow {
  /**
   * A smaller frame than this share of the rate is not worth its headers, and is better skipped.
   */
  static final double MIN_SHARE = 0.25;

  /** Frames shrink in step with the excess up to this, and are then skipped. */
  private static final TimeDelta MAX_EXCESS = SHORT_QUEUE.times(2);

  private final PathModel path;

  /** With the queue that the law allows. */
  private TimeDelta roundTrip;

  CongestionWindow(PathModel path) {
    this.path = path;
    roundTrip = path.report().roundTrip();
  }

  void onReport(Step step, boolean competing) {
    Feedback report = step.report();
    // A high threshold swings further. A frame that leaves early is in flight for longer before the
    // next.
    TimeDelta swing =
        step.law().threshold().minus(path.idleDelay()).atLeast(TimeDelta.ZERO).times(OVERLOAD);
    DataRate pace = Allocator.pace(step.rate(), path.linkRate());
    TimeDelta early = FRAME.times(1 / Allocator.MIN_PACING - step.rate().dividedBy(pace));
    TimeDelta allowed = step.law().equilibriumDelay(step.rate(), report).plus(swing).plus(early);
    // A link with room to spare soon makes up for a stall.
    double spare = Math.max(0, Math.min(1, path.linkRate().dividedBy(step.rate()) - 1));
    allowed = allowed.plus(path.stalls.recurring().times(spare));
    // A competitor's queue is not ours to shorten, and grows between reports.
    roundTrip =
        competing
            ? report.roundTrip().times(1 + 2 * OVERLOAD)
            : report.roundTrip().minus(report.delay()).plus(allowed);
  }

  DataSize size(DataRate rate) {
    return explained(rate, path.feedbackInterval().plus(MAX_EXCESS));
  }

  /** The share of the rate that the next frame may have. */
  double share(DataRate rate, DataSize inFlight, Timestamp now) {
    TimeDelta waited = now.since(path.feedbackAt()).atMost(path.feedbackInterval());
    double excess = inFlight.minus(explained(rate, waited)).at(rate).dividedBy(MAX_EXCESS);
    return 1 - (1 - MIN_SHARE) * Math.max(0, Math.min(1, excess));
  }

  /** A packet takes a round trip to be reported on, and first waits for the next feedback. */
  private DataSize explained(DataRate rate, TimeDelta wait) {
    return rate.over(roundTrip.plus(wait)).plus(PACKET);
  }
}
