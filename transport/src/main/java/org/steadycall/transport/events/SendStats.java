package org.steadycall.transport.events;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Optional;
import org.steadycall.congestion.Terms;
import org.steadycall.congestion.law.Law;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * The outgoing stream at one rate update. Rates count every byte on the wire.
 *
 * @param elapsed since the call connected
 * @param sent over the last {@link #SENT_WINDOW}
 * @param report empty if the peer has sent none since the last update
 * @param threshold the one in force
 * @param clockOffset the peer's clock less ours
 * @param clockUncertainty the most that the offset can be wrong; empty while it is unknown
 * @param terms of the law's step; empty with no report
 * @param law of that step, with the h and β in force
 */
public record SendStats(
    TimeDelta elapsed,
    Decision decision,
    DataRate sent,
    Optional<Report> report,
    TimeDelta threshold,
    TimeDelta clockOffset,
    Optional<TimeDelta> clockUncertainty,
    Optional<Terms> terms,
    Optional<Law> law) {
  public static final TimeDelta SENT_WINDOW = millis(500);

  /**
   * What became of the packets that the peer last reported on.
   *
   * @param delay their mean one-way delay
   */
  public record Report(DataRate received, TimeDelta delay, TimeDelta roundTrip, double loss) {}

  public DataRate target() {
    return decision.target();
  }
}
