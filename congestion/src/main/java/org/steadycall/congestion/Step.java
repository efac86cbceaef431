package org.steadycall.congestion;

import static org.steadycall.congestion.Scales.COLLAPSE;
import static org.steadycall.congestion.Scales.FRAME;
import static org.steadycall.congestion.Scales.LONG_QUEUE;
import static org.steadycall.congestion.Scales.OVERLOAD;
import static org.steadycall.congestion.Scales.PACKET;
import static org.steadycall.congestion.Scales.SHORT_QUEUE;
import static org.steadycall.congestion.units.DataSize.bytes;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * What one step of the state machine starts from.
 *
 * @param automatic whether the threshold is ours to choose
 */
record Step(PathModel path, DataRate rate, Law law, boolean automatic) {
  Feedback report() {
    return path.report();
  }

  /**
   * The law's next rate. The paper divides the surplus by the received rate, so that the scatter of
   * video frames would pull the rate down; here it is a share of what was sent. One bad report is
   * often a stall, so a step down is bounded.
   */
  DataRate byLaw() {
    // With no queue to fill or drain, only loss can make less arrive, and the rest is scatter.
    double shortfall = isIdle() && path.losesAlone() ? report().loss() : report().shortfall();
    double evened = law.gain() * (report().surplus() - shortfall);
    return law.next(rate, priced()).plus(rate.times(evened)).atLeast(rate.times(1 - OVERLOAD / 2));
  }

  /** The report as the law takes it. */
  Feedback priced() {
    return automatic ? AutomaticLaw.damped(path) : report();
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
            && path.base.standingFor().equals(TimeDelta.ZERO)
            && path.capacity.isMeasured()
            && !path.isContended()
            && !path.capacity.isUnder(rate.times(1 + OVERLOAD / 2)));
  }

  /** A shallow buffer overflows under the threshold, so after a loss there is no room. */
  boolean hasRoom() {
    return (isIdle() || law.threshold().exceeds(report().delay())) && !path.loss.limitsRate();
  }

  /** Whether far more was lost than chance explains, of enough packets to tell. */
  boolean lostMoreThan(double share) {
    return report().loss() > share
        && report()
            .sent()
            .times(report().loss())
            .over(path.span())
            .exceeds(bytes(2 * PACKET.bytes()));
  }

  /** Whether the link plainly carries less than the rate. */
  boolean isOverloaded() {
    return lostMoreThan(COLLAPSE)
        || (excessQueue().exceeds(LONG_QUEUE) && report().shortfall() > OVERLOAD)
        || (excessQueue().exceeds(LONG_QUEUE.times(0.5))
            && path.capacity.isUnder(rate.times(1 - OVERLOAD / 3)));
  }

  /** Feedback and the encoder take this long to answer a change of rate. */
  TimeDelta responseTime() {
    return report().roundTrip().atLeast(path.span()).plus(FRAME);
  }
}
