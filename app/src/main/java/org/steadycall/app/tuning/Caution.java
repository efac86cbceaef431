package org.steadycall.app.tuning;

import java.util.Optional;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Profile;
import org.steadycall.congestion.Threshold;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.report.Words;
import org.steadycall.lab.theory.Equilibrium;
import org.steadycall.lab.theory.Stability;

/** Why the law would not settle with some parameters. */
public final class Caution {
  private Caution() {}

  /** For a path that carries {@code rate}, with one bottleneck. */
  public static Optional<String> about(Parameters parameters, DataRate rate, TimeDelta roundTrip) {
    DataRate floor = Equilibrium.floor(parameters);
    if (!rate.exceeds(floor)) {
      // The automatic threshold of the tuned profile lowers h along with the rate.
      boolean adapts =
          parameters.profile() == Profile.TUNED && parameters.threshold() instanceof Threshold.Auto;
      return adapts
          ? Optional.empty()
          : Optional.of(
              Words.format(
                  "Unstable under %.0f kbit/s, which is h/β: delay cannot hold the rate there, so the queue fills. Lower h or raise β.",
                  floor.toKbps()));
    }
    return Stability.of(parameters, rate, roundTrip, 1).isComfortable()
        ? Optional.empty()
        : Optional.of("Near to unstable on this path, so the rate may swing. Lower the gain.");
  }
}
