package org.steadycall.congestion.law;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/** The published rate update. */
public record Law(DataRate weight, double beta, double gain, TimeDelta threshold) {
  /** One step. Sent and received rates must describe the same packets. */
  public DataRate next(DataRate rate, PathReport path) {
    return rate.times(1 + gain * (growth(rate) - delayPrice(path) - path.surplus()));
  }

  /** h/β. Delay alone never pushes the rate under this. */
  public DataRate floor() {
    return weight.times(1 / beta);
  }

  public double growth(DataRate rate) {
    return weight.dividedBy(rate);
  }

  public double delayPrice(PathReport path) {
    return beta * path.delayAbove(threshold).dividedBy(path.roundTrip());
  }

  /** The delay whose price equals the growth, at this rate and round trip. */
  public TimeDelta equilibriumDelay(DataRate rate, PathReport path) {
    return threshold.plus(equilibriumQueue(rate, path.roundTrip()));
  }

  /** How far over the threshold that is. */
  public TimeDelta equilibriumQueue(DataRate rate, TimeDelta roundTrip) {
    return roundTrip.times(growth(rate) / beta);
  }
}
