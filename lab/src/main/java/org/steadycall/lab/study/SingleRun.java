package org.steadycall.lab.study;

import static org.steadycall.text.Words.number;

import java.util.List;
import java.util.stream.Stream;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.report.Block;
import org.steadycall.lab.report.LabReport;
import org.steadycall.lab.report.RunViews;
import org.steadycall.lab.report.Section;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.text.Words;

/** The report on one scenario. */
public final class SingleRun {
  private SingleRun() {}

  public static LabReport report(Scenario scenario, Bench bench) {
    return bench.report(
        scenario.name(),
        "A simulation of " + number(scenario.duration().toSeconds(), 3) + " s by Steadycall's lab.",
        List.of(it -> section(it.run(scenario))));
  }

  private static Section section(Result run) {
    String summary =
        Double.isNaN(run.fairness())
            ? ""
            : Words.format(
                " Jain's index of fairness is %.3f, among the flows that run together.",
                run.fairness());
    String limit =
        run.foreground().size() > RunViews.MAX_LINES
            ? " The charts show the first " + RunViews.MAX_LINES + " flows."
            : "";
    return new Section(
            "Results",
            "Rates count every byte on the wire, and a flow is scored while it runs."
                + summary
                + limit)
        .with(
            RunViews.flows(run),
            RunViews.ratesAndCapacity("Rate", run),
            RunViews.delays("Delay", run),
            RunViews.losses("Loss", run),
            links(run.scenario()));
  }

  private static Block.Table links(Scenario scenario) {
    return new Block.Table(
        "The links",
        List.of(
            "Link",
            "Mean capacity, kbit/s",
            "Delay, ms",
            "Buffer",
            "Random loss",
            "Jitter, ms",
            "Reordered"),
        scenario.hops().stream()
            .flatMap(
                hop ->
                    Stream.of(
                        row(hop.name(), hop.there(), scenario),
                        row(hop.name() + ", back", hop.back(), scenario)))
            .toList());
  }

  private static List<String> row(String name, LinkSpec link, Scenario scenario) {
    return List.of(
        name,
        number(link.capacity().mean(TimeDelta.ZERO, scenario.duration()).toKbps(), 0),
        number(link.delay().toMillis(), 3),
        link.buffer().toString(),
        number(100 * link.loss().share(), 3)
            + (link.loss().burst() > 1 ? "% in bursts of " + number(link.loss().burst(), 2) : "%"),
        number(link.jitter().toMillis(), 3),
        number(100 * link.reordering(), 3) + "%");
  }
}
