package org.steadycall.lab.study;

import static org.steadycall.text.Words.format;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.steadycall.congestion.Parameters;
import org.steadycall.lab.rate.RateTraffic;
import org.steadycall.lab.rate.Source;
import org.steadycall.lab.report.Block;
import org.steadycall.lab.report.Chart;
import org.steadycall.lab.report.RunViews;
import org.steadycall.lab.report.Section;
import org.steadycall.lab.sim.Figures;
import org.steadycall.lab.sim.FlowResult;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.sim.Span;
import org.steadycall.text.Words;

/** Both profiles and the rivals, each through every {@link RmcatCase}. */
public final class Rmcat {
  static final List<Contender> CONTENDERS =
      Stream.concat(
              Stream.of(
                  new Contender(
                      "DCCC tuned", RateTraffic.dccc(Parameters.defaults(), Source.VIDEO)),
                  new Contender("DCCC paper", RateTraffic.dccc(Contender.PUBLISHED, Source.VIDEO))),
              Contender.rivals(Source.VIDEO).stream())
          .toList();

  private Rmcat() {}

  public static Study study() {
    return new Study(
        "DCCC and its rivals in the RMCAT test cases",
        """
        The cases are modelled on RFC 8867, section 5. Unless one says otherwise, the path takes 50 ms \
        each way and its queue holds 300 ms. DCCC tuned has an automatic threshold, and DCCC paper one \
        of 100 ms. All send modelled video but LEDBAT, which sends bulk data with a target of 100 ms. \
        NADA and GCC are the drafts of 2014 as the DCCC paper sets them, so this says nothing of \
        RFC 8698 or of the GCC in today's browsers. The paper sets them for one flow on a 25 ms path: \
        here NADA often wants more delay than the queue can give, and takes a queue that it finds \
        standing for part of the path. GCC judges single packets, and misreads them among another \
        flow's.""",
        RmcatCase.all().stream()
            .map(
                test ->
                    new Bench.Experiment(Words.slug(test.name()), bench -> section(test, bench)))
            .toList());
  }

  private static Section section(RmcatCase test, Bench bench) {
    var rows = new ArrayList<List<String>>();
    var rates = new ArrayList<Chart>();
    var delays = new ArrayList<Chart>();
    for (Contender contender : CONTENDERS) {
      Result run = bench.run(test.scenarioFor(contender));
      rows.add(row(contender, run));
      rates.add(RunViews.ratesAndCapacity(contender.name() + ": rate", run));
      delays.add(RunViews.delays(contender.name() + ": delay", run));
    }
    var section =
        new Section(test.name(), test.description())
            .with(
                new Block.Table(
                    "The flows under test, together and over the whole run. Percentiles are the worst flow's; fairness is over the last third.",
                    List.of(
                        "Controller",
                        "Share of the link",
                        "Mean delay, ms",
                        "95th percentile, ms",
                        "Frame delay, 95th, ms",
                        "Lost",
                        "Jain's index"),
                    rows));
    List<Chart> comparableDelays = Chart.toOneScale(delays);
    for (int i = 0; i < rates.size(); i++) {
      section = section.with(rates.get(i), comparableDelays.get(i));
    }
    return section;
  }

  private static List<String> row(Contender contender, Result run) {
    Scenario scenario = run.scenario();
    List<FlowResult> flows = run.foreground();
    Figures all = flows.stream().map(FlowResult::scored).reduce(Figures::plus).orElseThrow();
    Scenario.Hop hop = scenario.hops().get(0);
    boolean bothWays = flows.stream().anyMatch(flow -> flow.flow().reversed());
    double capacity =
        hop.there().capacity().bytesBefore(scenario.duration())
            + (bothWays ? hop.back().capacity().bytesBefore(scenario.duration()) : 0);
    return List.of(
        contender.name(),
        format("%.0f%%", 100 * (double) all.delivered().bytes() / capacity),
        format("%.0f", all.delayMillis()),
        format("%.0f", flows.stream().mapToDouble(FlowResult::delayP95).max().orElseThrow()),
        format("%.0f", flows.stream().mapToDouble(FlowResult::frameDelayP95).max().orElseThrow()),
        format("%.1f%%", 100 * all.loss()),
        format(
            "%.2f",
            flows.size() < 2 || bothWays
                ? Double.NaN
                : run.fairness(Span.lastThirdOf(scenario.duration()))));
  }
}
