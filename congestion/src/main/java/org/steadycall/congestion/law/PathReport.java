package org.steadycall.congestion.law;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/** One report on the path, with the fields of the library's {@code Feedback}. */
public record PathReport(
    TimeDelta delay,
    TimeDelta leastDelay,
    TimeDelta roundTrip,
    DataRate sent,
    DataRate received,
    double loss) {
  /** The ends of the paper's range for the update period. */
  private static final TimeDelta MIN_PERIOD = millis(50);

  private static final TimeDelta MAX_PERIOD = millis(500);

  /** The law divides by the received rate, which taking the random loss out could bring to zero. */
  public PathReport {
    received = received.atLeast(kbps(0.1));
  }

  /** The time between two reports on a path with this round trip. */
  public static TimeDelta periodFor(TimeDelta roundTrip) {
    return roundTrip.atLeast(MIN_PERIOD).atMost(MAX_PERIOD);
  }

  public TimeDelta delayAbove(TimeDelta threshold) {
    return delay.minus(threshold).atLeast(TimeDelta.ZERO);
  }

  /** How much faster the packets were sent than they arrived: loss, or a growing queue. */
  public double surplus() {
    return sent.dividedBy(received) - 1;
  }

  /**
   * The surplus as a share of what was sent. It stops at -1, since what a link lets go after a
   * stall arrives in one burst, and says nothing of its rate.
   */
  public double shortfall() {
    return Math.max(-1, 1 - received.dividedBy(sent));
  }

  /** About how long the report covers. */
  public TimeDelta period() {
    return periodFor(roundTrip);
  }

  public TimeDelta queueDelay() {
    return delayAbove(leastDelay);
  }

  public PathReport withQueueDelay(TimeDelta queue) {
    return new PathReport(leastDelay.plus(queue), leastDelay, roundTrip, sent, received, loss);
  }

  public PathReport withLeastDelay(TimeDelta least) {
    return new PathReport(delay, least, roundTrip, sent, received, loss);
  }

  /** As if only this share had been lost. */
  public PathReport withLoss(double share) {
    DataRate arrived = loss < 1 ? received.times((1 - share) / (1 - loss)) : sent.times(1 - share);
    return new PathReport(delay, leastDelay, roundTrip, sent, arrived, share);
  }
}
