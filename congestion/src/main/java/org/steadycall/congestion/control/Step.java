package org.steadycall.congestion.control;

import static org.steadycall.congestion.estimate.Scales.COLLAPSE;
import static org.steadycall.congestion.estimate.Scales.FRAME;
import static org.steadycall.congestion.estimate.Scales.HEADROOM;
import static org.steadycall.congestion.estimate.Scales.LONG_QUEUE;
import static org.steadycall.congestion.estimate.Scales.OVERLOAD;
import static org.steadycall.congestion.estimate.Scales.PACKET;
import static org.steadycall.congestion.estimate.Scales.SHORT_QUEUE;
import static org.steadycall.congestion.units.DataSize.bytes;

import org.steadycall.congestion.estimate.PathEstimate;
import org.steadycall.congestion.law.Law;
import org.steadycall.congestion.law.PathReport;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * What one step of the rate starts from.
 *
 * @param priced the report as the law takes it
 * @param automatic whether the threshold is ours to choose
 */
public record Step(
    PathEstimate path, DataRate rate, Law law, PathReport priced, boolean automatic) {
  /** One bad report is often a stall, so the law cuts the rate by no more than this share. */
  private static final double MAX_CUT = 0.125;

  /** Packet trains may put the capacity this share too low. */
  private static final double CAPACITY_ERROR = 1.0 / 12;

  /** What a recurring stall has queued, beyond one frame, should be gone this soon after it. */
  private static final TimeDelta DRAIN_TIME = FRAME.times(2);

  /** How much time the report stands for. */
  TimeDelta span() {
    return path.timing().span();
  }

  PathReport report() {
    return path.report();
  }

  /**
   * The law's next rate. The paper divides the surplus by the received rate, so that the scatter of
   * video frames would pull the rate down; here it is a share of what was sent.
   */
  DataRate byLaw() {
    // With no queue to fill or drain, only loss can make less arrive, and the rest is scatter.
    double shortfall = isIdle() && path.losesAlone() ? report().loss() : report().shortfall();
    double evened = law.gain() * (report().surplus() - shortfall);
    return law.next(rate, priced).plus(rate.times(evened)).atLeast(rate.times(1 - MAX_CUT));
  }

  /** How far the delay is above the law's equilibrium. */
  TimeDelta excessQueue() {
    return report().delayAbove(law.equilibriumDelay(rate, report()));
  }

  /** Whether no queue stands, by the mean delay or by single packets on a link with room. */
  boolean isIdle() {
    TimeDelta queue = report().delayAbove(path.idleDelay());
    return queue.equals(TimeDelta.ZERO)
        || (SHORT_QUEUE.exceeds(queue)
            && path.queue().standingFor().equals(TimeDelta.ZERO)
            && path.capacity().isMeasured()
            && !path.isContended()
            && !path.capacity().isUnder(rate.times(1 + HEADROOM)));
  }

  /** A shallow buffer overflows under the threshold, so after a loss there is no room. */
  boolean hasRoom() {
    return (isIdle() || law.threshold().exceeds(report().delay()))
        && !path.loss().limitsRate()
        && leavesHeadroom();
  }

  /** Whether the rate is under what {@link #withHeadroom} allows. */
  boolean leavesHeadroom() {
    DataRate more = rate.times(1 + CAPACITY_ERROR);
    return withHeadroom(more).equals(more);
  }

  /**
   * On a full link, the backlog from a stall would stand until the next one. So a link that keeps
   * stalling is left the headroom to drain it, unless the user has chosen the delay or another flow
   * would take the room.
   */
  DataRate withHeadroom(DataRate wanted) {
    TimeDelta stall = path.recurringStall().minus(FRAME);
    boolean drains =
        automatic
            && stall.exceeds(TimeDelta.ZERO)
            && path.capacity().isMeasured()
            && !path.crossTraffic().suspectsCompetitor()
            && !path.crossTraffic().hasCompetitor();
    return drains
        ? wanted.atMost(path.linkRate().times(DRAIN_TIME.dividedBy(DRAIN_TIME.plus(stall))))
        : wanted;
  }

  /** Whether far more was lost than chance explains, of enough packets to tell. */
  boolean lostMoreThan(double share) {
    return report().loss() > share
        && report().sent().times(report().loss()).over(span()).exceeds(bytes(2 * PACKET.bytes()));
  }

  /** Whether the link plainly carries less than the rate. */
  boolean isOverloaded() {
    return lostMoreThan(COLLAPSE)
        || (excessQueue().exceeds(LONG_QUEUE) && report().shortfall() > OVERLOAD)
        || (excessQueue().exceeds(LONG_QUEUE.times(0.5))
            && path.capacity().isUnder(rate.times(1 - CAPACITY_ERROR)));
  }

  /** Feedback and the encoder take this long to answer a change of rate. */
  TimeDelta responseTime() {
    return report().roundTrip().atLeast(span()).plus(FRAME);
  }
}
