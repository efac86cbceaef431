package org.steadycall.congestion.law;

import java.util.Optional;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * The law as the user has set it.
 *
 * @param threshold empty if the controller is to choose it
 */
public record LawSettings(
    DataRate weight, double beta, double gain, Optional<TimeDelta> threshold) {
  public boolean isAutomatic() {
    return threshold.isEmpty();
  }

  public Law at(TimeDelta thresholdInForce) {
    return new Law(weight, beta, gain, thresholdInForce);
  }
}
