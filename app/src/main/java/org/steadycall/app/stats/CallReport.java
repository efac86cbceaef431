package org.steadycall.app.stats;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.steadycall.lab.report.Block;
import org.steadycall.lab.report.Chart;
import org.steadycall.lab.report.LabReport;
import org.steadycall.lab.report.Section;
import org.steadycall.text.Words;

/** A page on one call, or on two side by side. */
public final class CallReport {
  /** About one for each two pixels of a chart. */
  private static final int POINTS = 240;

  /** More than there are states or limits. */
  private static final int MAX_WORDS = 16;

  /** A call, under a name such as its file's. */
  public record Named(String name, Stretch call) {}

  private CallReport() {}

  static String page(List<Named> calls) {
    var blocks = new ArrayList<Block>(List.of(PeriodTables.about(calls)));
    blocks.addAll(tables(calls));
    blocks.add(blocks.size() - 1, new Block.Text(PeriodTables.method()));
    Stream.of(Status.values())
        .map(status -> shares(status, calls))
        .filter(table -> !table.rows().isEmpty())
        .forEach(blocks::add);
    for (Plot plot :
        Stream.concat(Plot.ALL.stream(), Stream.of(Plot.QUALITY, Plot.CAPACITY)).toList()) {
      blocks.addAll(
          Chart.toOneScale(
              calls.stream().map(call -> chart(plot, call, calls.size() > 1)).toList()));
    }
    calls.stream()
        .filter(named -> !named.call().changes().isEmpty())
        .map(CallReport::changes)
        .forEach(blocks::add);
    return new LabReport(
            "Steadycall: " + calls.stream().map(Named::name).collect(joining(" and ")),
            "Rate, one-way delay, picture quality and the law are of the video that this end sent. Frames shown, freezes and the"
                + " delay from capture to screen are of the video that it received. A numbered upright line marks a change of settings.",
            List.of(new Section(calls.size() > 1 ? "Side by side" : "The call", blocks)),
            List.of())
        .page();
  }

  /** A beside B, the stretches between changes, and then the whole. */
  public static List<Block.Table> tables(List<Named> calls) {
    return Stream.concat(PeriodTables.of(calls).stream(), Stream.of(figures(calls))).toList();
  }

  private static Block.Table figures(List<Named> calls) {
    var rows = new ArrayList<List<String>>();
    rows.add(row("Length", calls, named -> Words.format("%.1f s", named.call().last(Figure.TIME))));
    rows.add(
        row(
            "Time with no reports, which delay and loss leave out",
            calls,
            named -> Words.format("%.1f s", Measure.DELAY_MEAN.unmeasuredSeconds(named.call()))));
    for (Measure measure : Measure.values()) {
      rows.add(row(measure.title(), calls, named -> measure.format(measure.of(named.call()))));
    }
    return new Block.Table("From start to end", row("", calls, Named::name), rows);
  }

  /** Statistics of the first release have no words, and give a table with no rows. */
  private static Block.Table shares(Status status, List<Named> calls) {
    List<List<String>> rows =
        calls.stream()
            .flatMap(named -> named.call().shares(status).stream().map(Map.Entry::getKey))
            .distinct()
            .limit(MAX_WORDS)
            .map(
                word ->
                    row(
                        Status.display(word),
                        calls,
                        named -> shareOf(word, named.call().shares(status))))
            .toList();
    return new Block.Table(
        status.title() + ", as a share of the time", row("", calls, Named::name), rows);
  }

  private static String shareOf(String word, List<Map.Entry<String, Double>> shares) {
    double share =
        shares.stream()
            .filter(entry -> entry.getKey().equals(word))
            .mapToDouble(Map.Entry::getValue)
            .sum();
    return shares.isEmpty() ? "–" : Words.format("%.0f%%", 100 * share);
  }

  static List<String> row(String title, List<Named> calls, Function<Named, String> cell) {
    return Stream.concat(Stream.of(title), calls.stream().map(cell)).toList();
  }

  private static Chart chart(Plot plot, Named named, boolean withName) {
    List<Stretch> slices =
        named
            .call()
            .slices(Math.max(plot.finestSeconds(), named.call().last(Figure.TIME) / POINTS));
    var chart =
        new Chart(
            plot.title() + (withName ? ": " + named.name() : ""),
            "Seconds",
            plot.unit(),
            plot.curves().stream()
                .map(
                    curve ->
                        Chart.Line.of(
                            curve.name(),
                            curve.guide() ? Chart.Style.GUIDE : Chart.Style.SERIES,
                            slices,
                            slice -> slice.last(Figure.TIME),
                            curve::over))
                .toList());
    int number = 0;
    for (Sample change : changesOf(named)) {
      chart = chart.withMark(String.valueOf(++number), change.seconds());
    }
    return chart;
  }

  private static List<Sample> changesOf(Named named) {
    return named.call().changes().stream().limit(PeriodTables.MAX_ROWS).toList();
  }

  private static Block.Table changes(Named named) {
    var rows = new ArrayList<List<String>>();
    for (Sample change : changesOf(named)) {
      rows.add(
          List.of(
              (rows.size() + 1) + ". " + change.change(),
              Words.format("%.1f s", change.seconds())));
    }
    return new Block.Table("Changes in " + named.name(), List.of("Change", "At"), rows);
  }
}
