package org.steadycall.lab.paper;

import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.paper.Setup.LENGTH;
import static org.steadycall.lab.paper.Setup.capacityKbps;
import static org.steadycall.lab.paper.Setup.dccc;
import static org.steadycall.lab.paper.Setup.each;
import static org.steadycall.text.Words.format;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.report.Block.Claim;
import org.steadycall.lab.report.Chart;
import org.steadycall.lab.report.RunViews;
import org.steadycall.lab.report.Section;
import org.steadycall.lab.sim.Figures;
import org.steadycall.lab.sim.Flow;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.study.Bench;
import org.steadycall.text.Words;

/** Four flows with different path delays, at several capacities. */
final class MixedDelays {
  /** The paper's text names only the last. The others lead up to it, about the same mean. */
  private static final List<List<Integer>> MIXES =
      List.of(List.of(60, 60, 60, 60), List.of(45, 55, 65, 75), List.of(30, 50, 70, 90));

  private static final int MAX_MBPS = 6;
  private static final String X_LABEL = "Capacity for each flow, kbit/s";

  private MixedDelays() {}

  static Scenario scenario(int megabits, List<Integer> delays) {
    return Scenario.scenario(
            "Mixed delays of " + name(delays) + ", " + megabits + " Mbit/s", LENGTH)
        .over(link(mbps(megabits), TimeDelta.ZERO).withBuffer(millis(500)))
        .with(
            IntStream.range(0, delays.size())
                .mapToObj(i -> dccc("Flow " + (i + 1)).withExtraDelay(millis(delays.get(i))))
                .toArray(Flow[]::new));
  }

  static Section run(Bench bench) {
    List<List<Result>> sweeps =
        MIXES.stream()
            .map(
                mix ->
                    IntStream.rangeClosed(1, MAX_MBPS)
                        .mapToObj(megabits -> bench.run(scenario(megabits, mix)))
                        .toList())
            .toList();
    List<Result> widest = sweeps.get(sweeps.size() - 1);
    Result narrow = widest.get(0);
    Result broad = widest.get(MAX_MBPS - 1);
    double[] broadFairness =
        sweeps.stream().mapToDouble(sweep -> sweep.get(MAX_MBPS - 1).fairness()).toArray();
    double slowestShare = rates(broad).getMin() / equalShare(broad);

    return new Section(
            "Mixed delays",
            "Four flows with different delays on their paths share 1 to 6 Mbit/s, with a buffer of 500 ms.")
        .with(
            new Claim(
                "The more the delays differ, the less fair the shares.",
                format(
                    "At 6 Mbit/s Jain's index is %.3f, %.3f and %.3f for the three mixes.",
                    broadFairness[0], broadFairness[1], broadFairness[2]),
                broadFairness[0] > broadFairness[1] && broadFairness[1] > broadFairness[2]),
            new Claim(
                "Shares are fairer where capacity is scarce.",
                format(
                    "For 30 to 90 ms the index is %.3f at 1 Mbit/s and %.3f at 6.",
                    narrow.fairness(), broad.fairness()),
                narrow.fairness() > broad.fairness()),
            new Claim(
                "With three times the delay of another, a flow still gets about half an equal share.",
                format(
                    "%s kbit/s at 6 Mbit/s, so the slowest has %.0f%% of one.",
                    each(broad, broad.scenario().scored(), Figures::kbps), 100 * slowestShare),
                slowestShare >= 0.45),
            new Chart(
                "Fairness",
                X_LABEL,
                "Jain's index",
                IntStream.range(0, MIXES.size())
                    .mapToObj(i -> line(name(MIXES.get(i)), sweeps.get(i), Result::fairness))
                    .toList()),
            new Chart(
                "Fastest and slowest flow",
                X_LABEL,
                RunViews.RATE,
                List.of(
                    line("Fastest, 30 to 90 ms", widest, run -> rates(run).getMax()),
                    line("Slowest, 30 to 90 ms", widest, run -> rates(run).getMin()),
                    line("Fastest, 45 to 75 ms", sweeps.get(1), run -> rates(run).getMax()),
                    line("Slowest, 45 to 75 ms", sweeps.get(1), run -> rates(run).getMin()),
                    Chart.Line.of(
                        "Equal share",
                        Chart.Style.GUIDE,
                        widest,
                        MixedDelays::equalShare,
                        MixedDelays::equalShare))));
  }

  private static Chart.Line line(String name, List<Result> sweep, ToDoubleFunction<Result> figure) {
    return Chart.Line.of(name, Chart.Style.POINTS, sweep, MixedDelays::equalShare, figure);
  }

  private static String name(List<Integer> delays) {
    return Words.list(delays, Integer::doubleValue) + " ms";
  }

  private static double equalShare(Result run) {
    return capacityKbps(run) / run.flows().size();
  }

  private static DoubleSummaryStatistics rates(Result run) {
    return run.flows().stream().mapToDouble(flow -> flow.scored().kbps()).summaryStatistics();
  }
}
