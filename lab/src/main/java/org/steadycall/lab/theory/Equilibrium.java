package org.steadycall.lab.theory;

import java.util.Optional;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.law.Law;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/** The law's equilibrium. */
public final class Equilibrium {
  private Equilibrium() {}

  /**
   * The law just as these parameters set it. Its threshold does not bear on its floor or its
   * stability.
   */
  public static Law lawOf(Parameters parameters) {
    return new Law(parameters.weight(), parameters.beta(), parameters.gain(), TimeDelta.ZERO);
  }

  /**
   * The one-way delay at which a flow keeps {@code rate} with no loss. Empty at or under the {@link
   * Law#floor}, where delay grows until the buffer is full.
   */
  public static Optional<TimeDelta> delay(
      Parameters parameters, TimeDelta threshold, DataRate rate, TimeDelta delayBack) {
    double r = lawOf(parameters).floor().dividedBy(rate);
    return r < 1
        ? Optional.of(threshold.plus(delayBack.times(r)).times(1 / (1 - r)))
        : Optional.empty();
  }

  /** The share of its packets that a flow loses at {@code rate}, with delay under the threshold. */
  public static double loss(Parameters parameters, DataRate rate) {
    return parameters.weight().dividedBy(rate.plus(parameters.weight()));
  }
}
