package org.steadycall.app.call;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Map;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.transport.events.DropReason;
import org.steadycall.transport.events.SendStats;

/** Means of a call's statistics, each weighted by the time that it covers. */
final class CallAverages {
  private TimeDelta covered = TimeDelta.ZERO;
  private double kilobits;
  private double delay;
  private double roundTrip;
  private double loss;
  private Map<DropReason, Long> dropped = Map.of();

  void add(SendStats stats) {
    double seconds = stats.elapsed().minus(covered).toSeconds();
    covered = stats.elapsed();
    kilobits += seconds * stats.sent().toKbps();
    delay += seconds * stats.delay().toMillis();
    roundTrip += seconds * stats.roundTrip().toMillis();
    loss += seconds * stats.loss();
  }

  void setDropped(Map<DropReason, Long> packets) {
    dropped = packets;
  }

  CallSummary.Figures figures(TimeDelta length, CallSummary.Amount out, CallSummary.Amount in) {
    double seconds = Math.max(covered.toSeconds(), 1e-3);
    return new CallSummary.Figures(
        length,
        out,
        in,
        kbps(kilobits / seconds),
        millis(delay / seconds),
        millis(roundTrip / seconds),
        loss / seconds,
        dropped);
  }
}
