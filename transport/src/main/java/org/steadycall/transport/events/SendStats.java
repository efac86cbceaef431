package org.steadycall.transport.events;

import java.util.Optional;
import org.steadycall.congestion.Terms;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * The outgoing stream at one rate update. Rates count every byte on the wire.
 *
 * @param elapsed since the call connected
 * @param sent over the last half second
 * @param received of the packets that the peer last reported on; zero with no report
 * @param delay mean one-way delay
 * @param threshold the one in force
 * @param clockOffset the peer's clock less ours
 * @param clockUncertainty the most that the offset can be wrong; empty while it is unknown
 * @param terms of the law's step; empty with no report
 */
public record SendStats(
    TimeDelta elapsed,
    Decision decision,
    DataRate sent,
    DataRate received,
    TimeDelta delay,
    TimeDelta roundTrip,
    double loss,
    TimeDelta threshold,
    TimeDelta clockOffset,
    Optional<TimeDelta> clockUncertainty,
    Optional<Terms> terms) {
  public DataRate target() {
    return decision.target();
  }
}
