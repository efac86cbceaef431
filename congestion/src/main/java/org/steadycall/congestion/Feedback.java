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
}
