package org.steadycall.lab.theory;

import org.steadycall.congestion.law.Law;
import org.steadycall.congestion.law.PathReport;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * The paper's condition for the law to settle: the Nyquist curve of
 *
 * <pre>G(ju) = η · e^(−ju)/(ju) · (β − h/x + ju)/(ju + η·h/x),  u = ω·RTT,  η = k·RTT</pre>
 *
 * must pass to the right of −1/M, where M is the most bottlenecks that any flow crosses.
 *
 * <p>The paper treats the rate as moving all the time. Moving it once a period adds delay, so the
 * true margin is smaller: see {@link #isComfortable}.
 *
 * @param gainMargin the factor by which the gain could grow before the condition fails; zero for a
 *     rate at or under h/β, where there is no equilibrium to settle at
 */
public record Stability(double gainMargin) {

  /** A period's delay on top of the round trip's costs at most about this much of the margin. */
  private static final double COST_OF_SAMPLING = 2;

  private static final int BISECTIONS = 50;

  /** For a flow that settles at {@code rate} and {@code roundTrip}. */
  public static Stability of(Law law, DataRate rate, TimeDelta roundTrip, int bottlenecks) {
    if (!rate.exceeds(law.floor())) {
      return new Stability(0);
    }
    double eta = law.gain() * roundTrip.dividedBy(PathReport.periodFor(roundTrip));
    double growth = law.growth(rate);
    double zero = law.beta() - growth;
    double pole = eta * growth;

    // The curve first meets the negative real axis where its phase lag is half a turn.
    double low = 0;
    double high = Math.PI;
    for (int i = 0; i < BISECTIONS; i++) {
      double u = (low + high) / 2;
      double lag = u + Math.PI / 2 + StrictMath.atan2(u, pole) - StrictMath.atan2(u, zero);
      if (lag < Math.PI) {
        low = u;
      } else {
        high = u;
      }
    }
    double magnitude = eta / high * StrictMath.hypot(zero, high) / StrictMath.hypot(pole, high);
    return new Stability(1 / (bottlenecks * magnitude));
  }

  /** The condition as published. */
  public boolean holds() {
    return gainMargin > 1;
  }

  /** Whether it holds with room for sampling. Settings that fail this deserve a warning. */
  public boolean isComfortable() {
    return gainMargin > COST_OF_SAMPLING;
  }
}
