package org.steadycall.app.tuning;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Optional;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.Stretch;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Profile;
import org.steadycall.congestion.Threshold;
import org.steadycall.congestion.law.AutomaticLaw;
import org.steadycall.congestion.law.Law;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.theory.Equilibrium;
import org.steadycall.lab.theory.Stability;
import org.steadycall.text.Words;

/**
 * Why the law would not settle, judged by the h and β in force and not by those that were asked
 * for.
 */
public final class Caution {
  // Between calls, parameters are judged on a modest path that is ours alone.
  private static final DataRate MODEST_RATE = kbps(500);
  private static final TimeDelta MODEST_ROUND_TRIP = millis(100);

  private Caution() {}

  /** {@code lately} is the last few seconds of a call that sends video, and is otherwise empty. */
  public static Optional<String> about(Parameters parameters, Stretch lately) {
    Law asked = Equilibrium.lawOf(parameters);
    if (Double.isNaN(lately.mean(Figure.WEIGHT))) {
      boolean adapts =
          parameters.profile() == Profile.TUNED && parameters.threshold() instanceof Threshold.Auto;
      Law law =
          adapts ? AutomaticLaw.from(asked, MODEST_RATE, MODEST_ROUND_TRIP, false, false) : asked;
      return about(law, MODEST_RATE, MODEST_ROUND_TRIP);
    }
    var inForce =
        new Law(
            kbps(lately.mean(Figure.WEIGHT)),
            lately.mean(Figure.BETA),
            asked.gain(),
            asked.threshold());
    return about(
        inForce, kbps(lately.mean(Figure.RECEIVED)), millis(lately.mean(Figure.ROUND_TRIP)));
  }

  private static Optional<String> about(Law law, DataRate rate, TimeDelta roundTrip) {
    if (!rate.exceeds(law.floor())) {
      return Optional.of(
          Words.format(
              "Unstable under %.0f kbit/s, which is h/β: delay cannot hold the rate there, so the queue fills. Lower h or raise β.",
              law.floor().toKbps()));
    }
    return Stability.of(law, rate, roundTrip, 1).isComfortable()
        ? Optional.empty()
        : Optional.of("Near to unstable on this path, so the rate may swing. Lower the gain.");
  }
}
