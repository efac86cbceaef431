package org.steadycall.congestion;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/** The published rate update. */
record Law(DataRate weight, double beta, double gain, TimeDelta threshold) {
  /** One step. Sent and received rates must describe the same packets. */
  DataRate next(DataRate rate, Feedback path) {
    Terms terms = terms(rate, path);
    return rate.times(1 + gain * (terms.growth() - terms.delayPrice() - terms.surplus()));
  }

  Terms terms(DataRate rate, Feedback path) {
    double growth = weight.dividedBy(rate);
    double delayPrice = beta * path.delayAbove(threshold).dividedBy(path.roundTrip());
    return new Terms(growth, delayPrice, path.surplus(), equilibriumDelay(rate, path));
  }

  /** The delay whose price equals the growth, at this rate and round trip. */
  TimeDelta equilibriumDelay(DataRate rate, Feedback path) {
    return threshold.plus(equilibriumQueue(rate, path.roundTrip()));
  }

  /** How far over the threshold that is. */
  TimeDelta equilibriumQueue(DataRate rate, TimeDelta roundTrip) {
    return roundTrip.times(weight.dividedBy(rate) / beta);
  }
}
