package org.steadycall.congestion;

import static java.util.Objects.requireNonNull;
import static org.steadycall.congestion.units.DataRate.kbps;

import java.math.BigDecimal;
import java.util.function.Consumer;
import org.steadycall.congestion.units.DataRate;

/**
 * A controller's settings, immutable. Each {@code with} method throws {@link
 * IllegalArgumentException} for a value outside the paper's suggested range.
 */
public final class Parameters {
  private Profile profile = Profile.TUNED;
  private Threshold threshold = Threshold.auto();
  private DataRate weight = kbps(20);
  private double beta = 0.1;
  private double gain = 1 / 2.5;
  private double smoothing = 0;
  private DataRate minRate = kbps(50);
  private DataRate maxRate = kbps(8000);

  private Parameters() {}

  /** The paper's values, with the tuned profile, an automatic threshold and 50 to 8000 kbit/s. */
  public static Parameters defaults() {
    return new Parameters();
  }

  public Profile profile() {
    return profile;
  }

  public Parameters withProfile(Profile profile) {
    return copy(next -> next.profile = requireNonNull(profile));
  }

  public Threshold threshold() {
    return threshold;
  }

  public Parameters withThreshold(Threshold threshold) {
    return copy(next -> next.threshold = requireNonNull(threshold));
  }

  /** The utility weight h, which is the flow's priority. */
  public DataRate weight() {
    return weight;
  }

  public Parameters withWeight(DataRate weight) {
    check("The weight h, in kbit/s,", weight.toKbps(), 5, 50);
    return copy(next -> next.weight = weight);
  }

  /** The weight β of the delay price. */
  public double beta() {
    return beta;
  }

  public Parameters withBeta(double beta) {
    check("Beta", beta, 0.05, 0.2);
    return copy(next -> next.beta = beta);
  }

  /** The gain of one step: the paper's k times its update period Ts. */
  public double gain() {
    return gain;
  }

  public Parameters withGain(double gain) {
    check("The gain", gain, 0.1, 0.4);
    return copy(next -> next.gain = gain);
  }

  /** The share α of the last received rate that is kept. Zero is off; the paper tries 0.5. */
  public double smoothing() {
    return smoothing;
  }

  public Parameters withSmoothing(double smoothing) {
    check("The smoothing", smoothing, 0, 0.9);
    return copy(next -> next.smoothing = smoothing);
  }

  public DataRate minRate() {
    return minRate;
  }

  public DataRate maxRate() {
    return maxRate;
  }

  public Parameters withRateLimits(DataRate min, DataRate max) {
    check("The lowest rate, in kbit/s,", min.toKbps(), 1, 1_000_000);
    check("The highest rate, in kbit/s,", max.toKbps(), min.toKbps(), 1_000_000);
    return copy(
        next -> {
          next.minRate = min;
          next.maxRate = max;
        });
  }

  static void check(String name, double value, double low, double high) {
    if (!(value >= low && value <= high)) {
      throw new IllegalArgumentException(
          "%s must be from %s to %s, not %s."
              .formatted(name, plain(low), plain(high), plain(value)));
    }
  }

  private static String plain(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }

  private Parameters copy(Consumer<Parameters> change) {
    var next = new Parameters();
    next.profile = profile;
    next.threshold = threshold;
    next.weight = weight;
    next.beta = beta;
    next.gain = gain;
    next.smoothing = smoothing;
    next.minRate = minRate;
    next.maxRate = maxRate;
    change.accept(next);
    return next;
  }
}
