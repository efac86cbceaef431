package org.steadycall.congestion;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * The state of the path, as the law needs it.
 *
 * @param delay mean one-way delay of the packets reported on
 * @param leastDelay one-way delay with every queue empty, as far as it is known
 * @param roundTrip {@code delay} plus the report's own one-way delay
 * @param sent the rate at which those packets were sent
 * @param received the rate at which the same packets arrived
 * @param loss the share of packets that went missing, from 0 to 1
 */
public record Feedback(
    TimeDelta delay,
    TimeDelta leastDelay,
    TimeDelta roundTrip,
    DataRate sent,
    DataRate received,
    double loss) {
  /** The law divides by the round trip and the received rate, so both are kept off zero. */
  public Feedback {
    roundTrip = roundTrip.atLeast(millis(1));
    sent = sent.atLeast(kbps(0.1));
    received = received.atLeast(kbps(0.1));
  }

  TimeDelta delayAbove(TimeDelta threshold) {
    return delay.minus(threshold).atLeast(TimeDelta.ZERO);
  }

  /** How much faster the packets were sent than they arrived: loss, or a growing queue. */
  double surplus() {
    return sent.dividedBy(received) - 1;
  }

  /**
   * The surplus as a share of what was sent. It stops at -1, since what a link lets go after a
   * stall arrives in one burst, and says nothing of its rate.
   */
  double shortfall() {
    return Math.max(-1, 1 - received.dividedBy(sent));
  }

  /** About how long the report covers. */
  TimeDelta period() {
    return ArrivalMeter.periodFor(roundTrip);
  }

  TimeDelta queueDelay() {
    return delayAbove(leastDelay);
  }

  Feedback withQueueDelay(TimeDelta queue) {
    return new Feedback(leastDelay.plus(queue), leastDelay, roundTrip, sent, received, loss);
  }

  Feedback withLeastDelay(TimeDelta least) {
    return new Feedback(delay, least, roundTrip, sent, received, loss);
  }

  /** As if only this share had been lost. */
  Feedback withLoss(double share) {
    DataRate arrived = loss < 1 ? received.times((1 - share) / (1 - loss)) : sent.times(1 - share);
    return new Feedback(delay, leastDelay, roundTrip, sent, arrived, share);
  }

  Feedback withReceived(DataRate rate) {
    return new Feedback(delay, leastDelay, roundTrip, sent, rate, loss);
  }
}
