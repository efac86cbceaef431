package org.steadycall.lab.paper;

import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.paper.Setup.LAW;
import static org.steadycall.lab.paper.Setup.dccc;
import static org.steadycall.text.Words.format;

import java.util.List;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.report.Block.Claim;
import org.steadycall.lab.report.Chart;
import org.steadycall.lab.report.Section;
import org.steadycall.lab.sim.Figures;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.study.Bench;
import org.steadycall.lab.study.Contender;
import org.steadycall.lab.theory.Equilibrium;
import org.steadycall.lab.theory.Stability;

/**
 * The stability condition against the simulator. The period stops at 500 ms, so a longer round trip
 * raises the loop's gain until it must fail.
 */
final class Settling {
  private static final List<Integer> DELAYS =
      List.of(25, 100, 200, 300, 400, 500, 600, 700, 800, 900, 1000);
  private static final DataRate CAPACITY = mbps(1);

  /** A rate counts as settled if it swings by less than this share of itself. */
  private static final double SETTLED = 0.02;

  private record Trial(double roundTrip, Stability predicted, double swing) {}

  private Settling() {}

  static Section run(Bench bench) {
    List<Trial> trials = DELAYS.stream().map(delay -> trial(bench, millis(delay))).toList();
    List<Trial> usual = trials.stream().filter(trial -> trial.roundTrip() <= 500).toList();
    List<Trial> surprises =
        trials.stream()
            .filter(trial -> trial.predicted().holds() && trial.swing() >= SETTLED)
            .toList();
    String xLabel = "Round trip at equilibrium, ms";
    return new Section(
            "Stability",
            "One flow on 1 Mbit/s, over ever longer paths. The update period is the round trip, up to 500 ms. The paper proves its condition and does not simulate it.")
        .with(
            new Claim(
                "The usual values are stable when the rate is updated once a round trip.",
                format(
                    "The gain margin is %.1f, and the rate's standard deviation at most %.1f%% of its mean.",
                    usual.get(0).predicted().gainMargin(),
                    100 * usual.stream().mapToDouble(Trial::swing).max().orElseThrow()),
                usual.stream()
                    .allMatch(trial -> trial.predicted().holds() && trial.swing() < SETTLED)),
            new Claim(
                "The rate settles wherever the condition is met.",
                surprises.isEmpty()
                    ? "It did on every path."
                    : format(
                        "It swings from a round trip of %.0f ms, where the margin is still %.2f.",
                        surprises.get(0).roundTrip(), surprises.get(0).predicted().gainMargin()),
                surprises.isEmpty()),
            new Chart(
                    "Predicted",
                    xLabel,
                    "Gain margin",
                    List.of(
                        Chart.Line.of(
                            "The paper's condition",
                            Chart.Style.POINTS,
                            trials,
                            Trial::roundTrip,
                            trial -> trial.predicted().gainMargin())))
                .withLevel("Limit", 1),
            new Chart(
                "Simulated",
                xLabel,
                "Deviation, % of the mean",
                List.of(
                    Chart.Line.of(
                        "Sending rate",
                        Chart.Style.POINTS,
                        trials,
                        Trial::roundTrip,
                        trial -> 100 * trial.swing()))));
  }

  private static Trial trial(Bench bench, TimeDelta delay) {
    Result run =
        bench.run(
            Scenario.scenario(format("Stability, %.0f ms", delay.toMillis()), seconds(900))
                .over(link(CAPACITY, delay).withBuffer(seconds(5)))
                .with(dccc("Flow")));
    TimeDelta roundTrip =
        Equilibrium.delay(LAW, Contender.USUAL_DELAY.atLeast(delay), CAPACITY, delay)
            .orElseThrow()
            .plus(delay);
    return new Trial(
        roundTrip.toMillis(),
        Stability.of(Equilibrium.lawOf(LAW), CAPACITY, roundTrip, 1),
        run.flow(0).swing(run.scenario().scored(), Figures::sentKbps));
  }
}
