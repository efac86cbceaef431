package org.steadycall.lab.study;

import static org.steadycall.text.Words.number;

import java.util.List;
import java.util.stream.Stream;
import org.steadycall.lab.report.LabReport;
import org.steadycall.lab.report.RunViews;
import org.steadycall.lab.report.Section;
import org.steadycall.lab.sim.FlowResult;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.text.Words;

/** The report on one scenario. */
public final class SingleRun {
  private SingleRun() {}

  public static LabReport report(Scenario scenario, Bench bench) {
    LabReport report =
        bench.report(
            scenario.name(),
            "A simulation of "
                + number(scenario.duration().toSeconds(), 3)
                + " s by Steadycall's lab.",
            List.of(new Bench.Experiment(scenario.name(), it -> results(it.run(scenario)))));
    Section setup =
        new Section("What was run", List.of(ScenarioTables.flows(scenario)))
            .with(scenario.hops().stream().map(ScenarioTables::link).toList());
    return new LabReport(
        report.title(), report.opening(), List.of(report.sections().get(0), setup), report.runs());
  }

  private static Section results(Result run) {
    String fairness =
        Double.isNaN(run.fairness())
            ? ""
            : Words.format(
                " Jain's index of fairness is %.3f, among the flows that run together; 1 is an equal split.",
                run.fairness());
    var section =
        new Section(
                "Results",
                "Rates count every byte on the wire, and a flow is scored while it runs."
                    + fairness)
            .with(RunViews.flows(run));
    List<FlowResult> flows = run.foreground();
    // A chart has only so many colours, so a crowd is shown a few flows at a time.
    for (int first = 0; first == 0 || first < flows.size(); first += RunViews.MAX_LINES) {
      int end = Math.min(flows.size(), first + RunViews.MAX_LINES);
      String which =
          flows.size() > RunViews.MAX_LINES ? ", flows " + (first + 1) + " to " + end : "";
      var some =
          new Result(
              run.scenario(),
              Stream.concat(
                      flows.subList(first, end).stream(),
                      run.flows().stream().filter(flow -> flow.flow().background()))
                  .toList());
      section =
          section.with(
              RunViews.ratesAndCapacity("Rate" + which, some),
              RunViews.delays("Delay" + which, some),
              RunViews.losses("Loss" + which, some));
    }
    return section;
  }
}
