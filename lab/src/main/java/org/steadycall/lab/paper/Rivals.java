package org.steadycall.lab.paper;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.paper.Setup.LENGTH;
import static org.steadycall.lab.paper.Setup.dccc;
import static org.steadycall.text.Words.format;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.rate.Source;
import org.steadycall.lab.report.Block.Claim;
import org.steadycall.lab.report.Chart;
import org.steadycall.lab.report.RunViews;
import org.steadycall.lab.report.Section;
import org.steadycall.lab.sim.Figures;
import org.steadycall.lab.sim.Flow;
import org.steadycall.lab.sim.FlowResult;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.sim.Span;
import org.steadycall.lab.study.Bench;
import org.steadycall.lab.study.Contender;
import org.steadycall.text.Words;

/** Each controller alone on a link, to compare the delay that it makes for itself. */
final class Rivals {
  private static final List<Contender> CONTENDERS =
      Stream.concat(
              Stream.of(new Contender("DCCC", dccc("").traffic())),
              Contender.rivals(Source.IDEAL).stream())
          .toList();

  // Places in that list.
  private static final int DCCC = 0;
  private static final int NADA = 1;
  private static final int GCC = 2;
  private static final int LEDBAT = 3;

  /** The paper's text gives neither the capacities nor the buffer. This one never fills. */
  private static final List<Integer> CAPACITIES = List.of(500, 1000, 1500, 2000, 2500, 3000);

  private static final TimeDelta BUFFER = seconds(2);

  /** A delay counts as constant if it swings by less than this share of itself. */
  private static final double STEADY = 0.05;

  /** The end of a run that is short enough to be kept in the finest slices. */
  private static final Span CLOSE_UP = Span.between(120, 150);

  private Rivals() {}

  static Section againstCapacity(Bench bench) {
    List<List<Result>> sweeps =
        CONTENDERS.stream()
            .map(
                contender ->
                    CAPACITIES.stream()
                        .map(
                            capacity ->
                                bench.run(
                                    scenario(
                                        "Delay against capacity", contender, capacity, LENGTH)))
                        .toList())
            .toList();
    double[] spread =
        sweeps.stream()
            .map(sweep -> sweep.stream().mapToDouble(Rivals::delay).summaryStatistics())
            .mapToDouble(delays -> delays.getMax() - delays.getMin())
            .toArray();
    boolean gccIsLowest =
        IntStream.range(0, CAPACITIES.size())
            .allMatch(
                i ->
                    sweeps.stream()
                        .allMatch(sweep -> delay(sweep.get(i)) >= delay(sweeps.get(GCC).get(i))));
    return new Section(
            "Delay against capacity",
            "One flow at a time on 0.5 to 3 Mbit/s with 25 ms. LEDBAT's target is 100 ms. GCC is the paper's simplified one, not the one in browsers.")
        .with(
            new Claim(
                "NADA's delay depends most on the capacity and LEDBAT's least, with DCCC's between.",
                format(
                    "Over this range it moves by %.0f ms for NADA, %.0f for DCCC and %.0f for LEDBAT.",
                    spread[NADA], spread[DCCC], spread[LEDBAT]),
                spread[NADA] > spread[DCCC] && spread[DCCC] > spread[LEDBAT]),
            new Claim(
                "GCC has the lowest mean delay at every capacity.",
                "GCC has "
                    + Words.list(sweeps.get(GCC), Rivals::delay)
                    + " ms; NADA "
                    + Words.list(sweeps.get(NADA), Rivals::delay)
                    + "; DCCC "
                    + Words.list(sweeps.get(DCCC), Rivals::delay)
                    + ".",
                gccIsLowest),
            new Chart(
                "Mean delay",
                "Capacity, kbit/s",
                RunViews.DELAY,
                lines(
                    i ->
                        Chart.Line.of(
                            CONTENDERS.get(i).name(),
                            Chart.Style.POINTS,
                            sweeps.get(i),
                            Setup::capacityKbps,
                            Rivals::delay))));
  }

  static Section overTime(Bench bench) {
    List<FlowResult> flows =
        CONTENDERS.stream()
            .map(
                contender ->
                    bench.run(scenario("Delay over time", contender, 1500, CLOSE_UP.to())).flow(0))
            .toList();
    double[] swing =
        flows.stream().mapToDouble(flow -> flow.swing(CLOSE_UP, Figures::delayMillis)).toArray();
    Figures gcc = flows.get(GCC).in(CLOSE_UP);
    return new Section(
            "Delay over time", "Half a minute of one flow at a time on 1.5 Mbit/s with 25 ms.")
        .with(
            new Claim(
                "DCCC, NADA and LEDBAT each settle at a constant delay.",
                format(
                    "Its standard deviation is %.1f%%, %.1f%% and %.1f%% of the mean.",
                    100 * swing[DCCC], 100 * swing[NADA], 100 * swing[LEDBAT]),
                swing[DCCC] < STEADY && swing[NADA] < STEADY && swing[LEDBAT] < STEADY),
            new Claim(
                "GCC never settles, and its peaks lie far above its mean.",
                format(
                    "The deviation is %.0f%%; the mean is %.0f ms and the peak %.0f.",
                    100 * swing[GCC], gcc.delayMillis(), gcc.maxDelayMillis()),
                swing[GCC] > STEADY && gcc.maxDelayMillis() > 1.5 * gcc.delayMillis()),
            new Chart("Rate", RunViews.TIME, "Sent, kbit/s", closeUp(flows, Figures::sentKbps)),
            new Chart(
                "Delay", RunViews.TIME, RunViews.DELAY, closeUp(flows, Figures::delayMillis)));
  }

  private static Scenario scenario(
      String experiment, Contender contender, int capacity, TimeDelta length) {
    return Scenario.scenario(
            experiment + ": " + contender.name() + ", " + capacity + " kbit/s", length)
        .over(link(kbps(capacity), millis(25)).withBuffer(BUFFER))
        .with(Flow.flow(contender.name(), contender.traffic()));
  }

  private static List<Chart.Line> closeUp(
      List<FlowResult> flows, ToDoubleFunction<Figures> figure) {
    return flows.stream()
        .map(flow -> RunViews.overTime(flow.flow().name(), flow.slicesIn(CLOSE_UP), figure))
        .toList();
  }

  private static List<Chart.Line> lines(IntFunction<Chart.Line> ofContender) {
    return IntStream.range(0, CONTENDERS.size()).mapToObj(ofContender).toList();
  }

  private static double delay(Result run) {
    return run.flow(0).scored().delayMillis();
  }
}
