package org.steadycall.lab.paper;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.paper.Setup.LAW;
import static org.steadycall.lab.paper.Setup.dccc;
import static org.steadycall.text.Words.format;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.steadycall.congestion.Threshold;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.lab.link.Steps;
import org.steadycall.lab.rate.RateTraffic;
import org.steadycall.lab.report.Block.Claim;
import org.steadycall.lab.report.Chart;
import org.steadycall.lab.report.RunViews;
import org.steadycall.lab.report.Section;
import org.steadycall.lab.sim.Figures;
import org.steadycall.lab.sim.Flow;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.sim.Span;
import org.steadycall.lab.study.Bench;
import org.steadycall.text.Words;

/** One flow, while cross traffic takes more of the link step by step and then gives it back. */
final class Staircase {
  private static final DataRate CAPACITY = mbps(2.5);

  /** What the cross traffic sends. The paper's text gives the range, and not the timing. */
  private static final List<Integer> STAIRS = List.of(500, 1000, 1500, 2000, 1500, 1000, 500);

  private static final int STAIR_SECONDS = 80;

  /** The first stairs, on which what is left only shrinks. */
  private static final int DESCENT = 4;

  private record Path(int delay, int threshold) {}

  private Staircase() {}

  static Section run(Bench bench) {
    List<Path> paths = List.of(new Path(25, 50), new Path(50, 100), new Path(100, 150));
    List<Result> runs = paths.stream().map(path -> bench.run(scenario(path))).toList();
    double leastUsed =
        runs.stream()
            .flatMapToDouble(
                run ->
                    IntStream.range(0, STAIRS.size())
                        .mapToDouble(stair -> settled(run, stair).kbps() / left(stair).toKbps()))
            .min()
            .orElseThrow();
    List<List<Double>> overshoots =
        IntStream.range(0, paths.size())
            .mapToObj(
                i ->
                    IntStream.range(0, DESCENT)
                        .mapToObj(
                            stair ->
                                settled(runs.get(i), stair).delayMillis()
                                    - paths.get(i).threshold())
                        .toList())
            .toList();

    return new Section(
            "Capacity staircase",
            "2.5 Mbit/s and 100 packets. Cross traffic moves between 0.5 and 2 Mbit/s, a step every 80 s. Figures are for the last quarter of each step.")
        .with(
            new Claim(
                "The flow takes all that is left, on each path.",
                format("It takes at least %.1f%%.", 100 * leastUsed),
                leastUsed > 0.97),
            new Claim(
                "The lower the rate, the further delay settles above the threshold.",
                "From 2000 down to 500 kbit/s, by "
                    + overshoots.stream()
                        .map(each -> Words.list(each, Double::doubleValue))
                        .collect(Collectors.joining("; "))
                    + " ms on the three paths.",
                overshoots.stream()
                    .allMatch(
                        each -> each.get(0) > 0 && each.equals(each.stream().sorted().toList()))),
            new Chart("Rate", RunViews.TIME, "Sent, kbit/s", lines(runs, Figures::sentKbps))
                .plus(RunViews.capacity("Left over", steps(Staircase::left), runs.get(0))),
            new Chart("Delay", RunViews.TIME, RunViews.DELAY, lines(runs, Figures::delayMillis)));
  }

  private static Scenario scenario(Path path) {
    String name = path.delay() + " ms, threshold " + path.threshold();
    return Scenario.scenario("Staircase, " + name, seconds(STAIR_SECONDS * STAIRS.size()))
        .over(link(CAPACITY, millis(path.delay())).withBuffer(100))
        .with(
            dccc(name, LAW.withThreshold(Threshold.of(millis(path.threshold())))),
            Flow.flow(
                    "Cross traffic", RateTraffic.constant(steps(stair -> kbps(STAIRS.get(stair)))))
                .inBackground());
  }

  private static Steps steps(IntFunction<DataRate> onStair) {
    return new Steps(
        IntStream.range(0, STAIRS.size())
            .mapToObj(stair -> new Steps.Step(seconds(STAIR_SECONDS * stair), onStair.apply(stair)))
            .toList());
  }

  private static DataRate left(int stair) {
    return CAPACITY.minus(kbps(STAIRS.get(stair)));
  }

  private static Figures settled(Result run, int stair) {
    return run.flow(0)
        .in(Span.between((stair + 0.75) * STAIR_SECONDS, (stair + 1.0) * STAIR_SECONDS));
  }

  private static List<Chart.Line> lines(List<Result> runs, ToDoubleFunction<Figures> figure) {
    return runs.stream()
        .map(run -> run.flow(0))
        .map(flow -> RunViews.overTime(flow.flow().name(), flow.series(), figure))
        .toList();
  }
}
