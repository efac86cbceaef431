package org.steadycall.congestion.clock;

import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * NTP's four timestamps (RFC 5905, section 8): a message out, and a later one back.
 *
 * @param originate when ours left, on our clock
 * @param receive when it arrived, on the peer's
 * @param transmit when the peer's left, on the peer's
 * @param arrival when it arrived, on ours
 */
public record Exchange(
    Timestamp originate, Timestamp receive, Timestamp transmit, Timestamp arrival) {
  public TimeDelta outbound() {
    return receive.since(originate);
  }

  public TimeDelta inbound() {
    return arrival.since(transmit);
  }

  public TimeDelta roundTrip() {
    return outbound().plus(inbound());
  }
}
