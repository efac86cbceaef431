package org.steadycall.app.stats.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.Plot;
import org.steadycall.app.stats.Stretch;
import org.steadycall.lab.report.Chart;

/** A page's charts: of one call, or of two with both on each. */
final class CallCharts {
  /** About one for each two pixels of a chart. */
  private static final int POINTS = 200;

  private CallCharts() {}

  /** A chart with nothing on it is left out. */
  static List<Chart> of(List<CallReport.Named> calls) {
    var charts = new ArrayList<Chart>();
    for (Plot plot : Plot.REPORTED) {
      List<List<Stretch>> slices =
          calls.stream()
              .map(
                  named ->
                      named
                          .call()
                          .slices(
                              Math.max(
                                  plot.finestSeconds(), named.call().last(Figure.TIME) / POINTS)))
              .toList();
      List<Plot.Curve> curves = curvesToShow(plot, calls, slices);
      if (calls.size() == 1 && !curves.isEmpty()) {
        charts.add(
            marked(
                chart(
                    plot,
                    plot.title(),
                    curves,
                    curves.stream()
                        .map(curve -> line(curve.name(), curve, slices.get(0)))
                        .toList()),
                calls));
      } else {
        curves.stream()
            .filter(curve -> !curve.guide())
            .forEach(curve -> charts.add(marked(sideBySide(plot, curve, curves, slices), calls)));
      }
    }
    return charts;
  }

  private static List<Plot.Curve> curvesToShow(
      Plot plot, List<CallReport.Named> calls, List<List<Stretch>> slices) {
    boolean oneStream = CallReport.isOneStream(calls);
    return plot.curves().stream()
        .filter(curve -> !(oneStream && curve.isIncoming()))
        .filter(
            curve ->
                slices.stream()
                    .flatMap(List::stream)
                    .mapToDouble(curve::over)
                    .anyMatch(Double::isFinite))
        .toList();
  }

  private static Chart sideBySide(
      Plot plot, Plot.Curve curve, List<Plot.Curve> all, List<List<Stretch>> slices) {
    List<Plot.Curve> shown =
        Stream.concat(Stream.of(curve), all.stream().filter(Plot.Curve::guide)).toList();
    var lines = new ArrayList<Chart.Line>();
    for (Plot.Curve each : shown) {
      for (int i = 0; i < slices.size(); i++) {
        lines.add(
            line(
                CallReport.LETTERS.get(i)
                    + (each.guide() ? "'s " + each.name().toLowerCase(Locale.ROOT) : ""),
                each,
                slices.get(i)));
      }
    }
    return chart(plot, plot.title() + ": " + curve.name().toLowerCase(Locale.ROOT), shown, lines);
  }

  private static Chart chart(
      Plot plot, String title, List<Plot.Curve> curves, List<Chart.Line> lines) {
    return new Chart(title, "Seconds", plot.unit(), lines)
        .withNote(Plot.explain(curves))
        .withYAtLeast(plot.top());
  }

  private static Chart.Line line(String name, Plot.Curve curve, List<Stretch> slices) {
    return Chart.Line.of(
        name,
        curve.guide() ? Chart.Style.GUIDE : Chart.Style.SERIES,
        slices,
        slice -> slice.last(Figure.TIME),
        curve::over);
  }

  private static Chart marked(Chart chart, List<CallReport.Named> calls) {
    for (CallTables.Mark mark : CallTables.marks(calls)) {
      chart = chart.withMark(mark.name(), mark.sample().seconds());
    }
    return chart;
  }
}
