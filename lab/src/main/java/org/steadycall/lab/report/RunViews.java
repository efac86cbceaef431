package org.steadycall.lab.report;

import static org.steadycall.text.Words.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.steadycall.lab.link.Capacity;
import org.steadycall.lab.sim.Figures;
import org.steadycall.lab.sim.FlowResult;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.sim.Span;
import org.steadycall.text.Words;

/** The charts and the table that any run can be shown by. */
public final class RunViews {
  public static final String TIME = "Time, s";
  public static final String RATE = "Rate, kbit/s";
  public static final String DELAY = "One-way delay, ms";

  /** Each needs a colour of its own. */
  public static final int MAX_LINES = Pen.COLOURS;

  private static final int MAX_RATE_POINTS = 160;

  private RunViews() {}

  /** The rate that each flow sent, with the background flows as one. */
  public static Chart rates(String title, Result run) {
    var lines = new ArrayList<Chart.Line>();
    for (FlowResult flow : run.foreground()) {
      lines.add(
          overTime(
              flow.flow().name(),
              smoothed(flow.series()),
              slice -> flow.flow().sendsThrough(slice.span()) ? slice.sentKbps() : Double.NaN));
    }
    List<FlowResult> background =
        run.flows().stream().filter(flow -> flow.flow().background()).toList();
    if (!background.isEmpty()) {
      List<Figures> together =
          IntStream.range(0, background.get(0).series().size())
              .mapToObj(
                  i ->
                      background.stream()
                          .map(flow -> flow.series().get(i))
                          .reduce(Figures::plus)
                          .orElseThrow())
              .toList();
      lines.add(
          Chart.Line.of(
              background.size() == 1 ? background.get(0).flow().name() : "Background",
              Chart.Style.BACKGROUND,
              smoothed(together),
              RunViews::middle,
              Figures::sentKbps));
    }
    return new Chart(title, TIME, "Sent, kbit/s", lines);
  }

  /** The same, against the capacity of the first link, and of its way back if data goes there. */
  public static Chart ratesAndCapacity(String title, Result run) {
    Scenario.Hop hop = run.scenario().hops().get(0);
    String name = run.scenario().hops().size() == 1 ? "Capacity" : "Capacity of " + hop.name();
    Chart chart = rates(title, run).plus(capacity(name, hop.there().capacity(), run));
    return run.flows().stream().anyMatch(flow -> flow.flow().reversed())
        ? chart.plus(capacity(name + " back", hop.back().capacity(), run))
        : chart;
  }

  public static Chart.Line capacity(String name, Capacity capacity, Result run) {
    return Chart.Line.of(
        name,
        Chart.Style.GUIDE,
        smoothed(run.flow(0).series()),
        RunViews::middle,
        slice -> capacity.mean(slice.span().from(), slice.span().to()).toKbps());
  }

  public static Chart delays(String title, Result run) {
    return ofEachFlow(title, DELAY, run, Figures::delayMillis);
  }

  public static Chart losses(String title, Result run) {
    return ofEachFlow(title, "Lost, %", run, slice -> 100 * slice.loss());
  }

  public static Chart.Line overTime(
      String name, List<Figures> slices, ToDoubleFunction<Figures> figure) {
    return Chart.Line.of(name, Chart.Style.SERIES, slices, RunViews::middle, figure);
  }

  /** A row for each flow, over the scored span. */
  public static Block.Table flows(Result run) {
    return new Block.Table(
        during(run.scenario().scored()),
        List.of("Flow", "Received, kbit/s", "Mean delay, ms", "95th percentile, ms", "Lost"),
        run.flows().stream()
            .map(
                flow ->
                    List.of(
                        flow.flow().name(),
                        format("%.0f", flow.scored().kbps()),
                        format("%.1f", flow.scored().delayMillis()),
                        format("%.0f", flow.delayP95()),
                        format("%.2f%%", 100 * flow.scored().loss())))
            .toList());
  }

  public static String during(Span span) {
    return "From "
        + Words.number(span.from().toSeconds(), 1)
        + " to "
        + Words.number(span.to().toSeconds(), 1)
        + " s";
  }

  private static Chart ofEachFlow(
      String title, String label, Result run, ToDoubleFunction<Figures> figure) {
    return new Chart(
        title,
        TIME,
        label,
        run.foreground().stream()
            .map(flow -> overTime(flow.flow().name(), flow.series(), figure))
            .toList());
  }

  /** Joins slices, since a window's bursts would otherwise paint over the other flows. */
  private static List<Figures> smoothed(List<Figures> slices) {
    int each = (slices.size() + MAX_RATE_POINTS - 1) / MAX_RATE_POINTS;
    return IntStream.iterate(0, from -> from < slices.size(), from -> from + each)
        .mapToObj(
            from -> slices.stream().skip(from).limit(each).reduce(Figures::plus).orElseThrow())
        .toList();
  }

  private static double middle(Figures slice) {
    return slice.span().from().plus(slice.span().to()).toSeconds() / 2;
  }
}
