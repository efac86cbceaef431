package org.steadycall.app.stats.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steadycall.app.stats.Direction;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.Measure;
import org.steadycall.app.stats.Metric;
import org.steadycall.app.stats.Period;
import org.steadycall.app.stats.Sample;
import org.steadycall.app.stats.Status;
import org.steadycall.app.stats.Stretch;
import org.steadycall.lab.report.Block;
import org.steadycall.text.Words;

/** A page's tables: of one call, or of two in columns A and B. */
record CallTables(List<CallReport.Named> calls) {
  /** Nobody reads more rows than this. */
  private static final int MAX_ROWS = 200;

  /** More than there are states or limits. */
  private static final int MAX_WORDS = 16;

  /** A change of settings, under the number that the charts give it. */
  record Mark(String name, String call, Sample sample) {}

  /** In order of time. What a call began with is no change. */
  static List<Mark> marks(List<CallReport.Named> calls) {
    var marks = new ArrayList<Mark>();
    for (int i = 0; i < calls.size(); i++) {
      Stretch call = calls.get(i).call();
      String letter = calls.size() > 1 ? CallReport.LETTERS.get(i) + ": " : "";
      call.changes().stream()
          .filter(sample -> !sample.equals(call.samples().get(0)))
          .limit(MAX_ROWS)
          .forEach(sample -> marks.add(new Mark("", letter, sample)));
    }
    marks.sort(Comparator.comparingDouble(mark -> mark.sample().seconds()));
    return IntStream.range(0, marks.size())
        .mapToObj(i -> new Mark(String.valueOf(i + 1), marks.get(i).call(), marks.get(i).sample()))
        .toList();
  }

  static Block.Table sideBySide(Verdict verdict) {
    var notes = new HashMap<String, String>();
    var rows = new ArrayList<List<String>>();
    for (Difference difference : verdict.differences()) {
      Metric metric = difference.measure().metric();
      notes.put(difference.measure().title(), metric.term().meaning());
      rows.add(
          List.of(
              difference.measure().title(),
              metric.format(difference.a().value()),
              metric.format(difference.b().value()),
              difference.inWords()));
    }
    return new Block.Table("A beside B", List.of("", "A", "B", "B less A"), rows, notes, Map.of());
  }

  static String method() {
    return Words.format(
        "A stretch leaves out the first %.0f s after its change, or its first half if that is less. The ± of a difference is what chance could explain:"
            + " a 99%% interval from blocks of %.0f s, widened by how much two runs of one setting drift apart.",
        Period.SETTLING_SECONDS, Estimate.BLOCK_SECONDS);
  }

  /** The stretches between changes, for each call that has more than one. */
  List<Block.Table> periods() {
    var tables = new ArrayList<Block.Table>();
    for (int i = 0; i < calls.size(); i++) {
      List<Period> periods = Period.of(calls.get(i).call());
      if (periods.size() > 1) {
        tables.add(
            periods(
                "Outgoing, in each stretch"
                    + (calls.size() > 1 ? " of " + CallReport.LETTERS.get(i) : ""),
                periods));
      }
    }
    return tables;
  }

  private static Block.Table periods(String caption, List<Period> periods) {
    List<String> knobs = Period.knobsThatDiffer(periods);
    List<Measure> measures = known(periods.stream().map(Period::settled).toList());
    return new Block.Table(
        caption,
        Stream.concat(Stream.of("Settings", "Measured"), headings(measures)).toList(),
        periods.stream()
            .limit(MAX_ROWS)
            .map(
                period ->
                    Stream.concat(
                            Stream.of(period.describe(knobs), period.span()),
                            measures.stream().map(measure -> measure.formatted(period.settled())))
                        .toList())
            .toList());
  }

  /** The outgoing measures that are worth a column. */
  static List<Measure> known(List<Stretch> stretches) {
    return Comparison.METRICS.stream()
        .map(Metric::outgoing)
        .filter(measure -> stretches.stream().mapToDouble(measure::of).anyMatch(Double::isFinite))
        .toList();
  }

  static Stream<String> headings(List<Measure> measures) {
    return measures.stream().map(measure -> measure.metric().term().title());
  }

  Block.Table whole() {
    var rows = new ArrayList<List<String>>();
    rows.add(row("Length", call -> Words.format("%.1f s", call.last(Figure.TIME))));
    rows.add(
        row(
            "Time with no reports, which delay and loss leave out",
            call -> Words.format("%.1f s", Metric.DELAY_MEAN.outgoing().unmeasuredSeconds(call))));
    boolean oneStream = CallReport.isOneStream(calls);
    for (Measure measure : Measure.ALL) {
      if (!(oneStream && measure.direction() == Direction.INCOMING)
          && calls.stream().anyMatch(named -> Double.isFinite(measure.of(named.call())))) {
        rows.add(row(measure.title(), measure::formatted));
      }
    }
    return table("From start to end", rows);
  }

  /** Statistics of the first release have no words, and give a table with no rows. */
  Block.Table shares(Status status) {
    return table(
        status.title() + ", as a share of the time",
        calls.stream()
            .flatMap(named -> named.call().shares(status).stream().map(Map.Entry::getKey))
            .distinct()
            .limit(MAX_WORDS)
            .map(word -> row(Status.display(word), call -> shareOf(word, call.shares(status))))
            .toList());
  }

  private static String shareOf(String word, List<Map.Entry<String, Double>> shares) {
    double share =
        shares.stream()
            .filter(entry -> entry.getKey().equals(word))
            .mapToDouble(Map.Entry::getValue)
            .sum();
    return shares.isEmpty() ? "–" : Words.format("%.0f%%", 100 * share);
  }

  Block.Table changes() {
    return new Block.Table(
        "Changes, as the charts number them",
        List.of("Change", "At"),
        marks(calls).stream()
            .map(
                mark ->
                    List.of(
                        mark.name() + ". " + mark.call() + mark.sample().change(),
                        Words.format("%.1f s", mark.sample().seconds())))
            .toList());
  }

  /** Statistics of the first release have no date or version. */
  Block.Table start() {
    return table(
        "At the start",
        List.of(
            row(
                "Date",
                call ->
                    headingOf(call).map(heading -> heading.date().replace('T', ' ')).orElse("–")),
            row("Version", call -> headingOf(call).map(Sample.Heading::program).orElse("–")),
            row(
                "Settings",
                call ->
                    headingOf(call)
                        .map(Sample.Heading::settings)
                        .orElse(call.samples().get(0).change()))));
  }

  private static Optional<Sample.Heading> headingOf(Stretch call) {
    return call.samples().get(0).heading();
  }

  private Block.Table table(String caption, List<List<String>> rows) {
    return new Block.Table(
        caption, calls.size() > 1 ? List.of("", "A", "B") : List.of("", "The call"), rows);
  }

  private List<String> row(String title, Function<Stretch, String> cell) {
    return Stream.concat(Stream.of(title), calls.stream().map(CallReport.Named::call).map(cell))
        .toList();
  }
}
