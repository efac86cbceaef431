package org.steadycall.app.stats.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steadycall.app.stats.Measure;
import org.steadycall.app.stats.Metric;
import org.steadycall.app.stats.Period;
import org.steadycall.app.stats.Sample;
import org.steadycall.app.stats.Term;
import org.steadycall.lab.report.Block;
import org.steadycall.lab.report.Chart;
import org.steadycall.lab.report.LabReport;
import org.steadycall.lab.report.Section;
import org.steadycall.text.Words;

/** What is said of calls over several thresholds and links. */
public record SweepReport(List<Trial> trials) {
  /** The columns of the CSV, in the places that they have always had. */
  private static final List<Measure> COLUMNS =
      List.of(
          Metric.DELAY_MEAN.outgoing(),
          Metric.SCREEN_DELAY_P50.incoming(),
          Metric.RECEIVED_RATE.outgoing(),
          Metric.FROZEN_SHARE.incoming(),
          Metric.PSNR.outgoing(),
          Metric.VOICE_DELAY_P50.incoming(),
          Metric.VOICE_CONCEALED.incoming());

  private static final Measure QUALITY = Metric.PSNR.outgoing();

  /**
   * In dB. A smaller difference in picture quality can hardly be seen, and must not fill the chart.
   */
  private static final double LEAST_QUALITY_SPAN = 3;

  /** The recommendations and the table, as lines for a terminal. */
  public List<String> asText() {
    var lines = new ArrayList<>(recommendations());
    warning().ifPresent(lines::add);
    lines.add("");
    lines.addAll(thresholds().asText());
    return lines;
  }

  public String page() {
    var opening = new ArrayList<Block>();
    recommendations().forEach(sentence -> opening.add(new Block.Lead(sentence)));
    warning().map(Block.Warning::new).ifPresent(opening::add);
    List<Block> charts =
        Stream.of(Metric.SCREEN_DELAY_P50, Metric.VOICE_DELAY_P50, Metric.DELAY_MEAN)
            .map(Metric::outgoing)
            .filter(measures()::contains)
            .<Block>map(this::chart)
            .toList();
    List<Block> tables =
        trials.size() > groups(trials, trial -> trial.link() + "\n" + trial.threshold()).size()
            ? List.of(thresholds(), calls(), method())
            : List.of(calls(), method());
    return new LabReport(
            "Steadycall: a sweep of thresholds",
            opening,
            List.of(new Section("Charts", charts), new Section("Tables", tables), Term.glossary()),
            List.of())
        .page();
  }

  /** A row for each call with bare numbers, under the names that a script's limits have. */
  public String csv() {
    var rows = new ArrayList<Stream<String>>();
    rows.add(
        Stream.concat(Stream.of("link", "threshold"), COLUMNS.stream().map(Measure::toString)));
    for (Trial trial : trials) {
      rows.add(
          Stream.concat(
              Stream.of(trial.link(), trial.threshold()).map(Words::csvField),
              COLUMNS.stream().map(measure -> Words.number(trial.get(measure), 2))));
    }
    return rows.stream().map(cells -> cells.collect(joining(",", "", "\r\n"))).collect(joining());
  }

  private List<String> recommendations() {
    var sentences = new ArrayList<String>();
    groups(trials, Trial::link)
        .forEach(
            (link, calls) ->
                sentences.add(
                    Recommendation.of(
                        link,
                        groups(calls, Trial::threshold).entrySet().stream()
                            .map(
                                alike ->
                                    new Comparison.Side(
                                        alike.getKey(),
                                        alike.getValue().stream()
                                            .flatMap(trial -> trial.periods().stream())
                                            .toList()))
                            .toList())));
    return sentences;
  }

  private Optional<String> warning() {
    List<String> busy =
        IntStream.range(0, trials.size())
            .filter(i -> trials.get(i).call().wasTooBusy())
            .mapToObj(i -> String.valueOf(i + 1))
            .toList();
    return busy.isEmpty()
        ? Optional.empty()
        : Optional.of(
            (busy.size() == 1 ? "Call " : "Calls ") + Words.list(busy) + ": " + Verdict.TOO_BUSY);
  }

  private Block method() {
    Sample.Heading heading = trials.get(0).call().samples().get(0).heading().orElseThrow();
    Map<String, String> common = Period.parse(heading.settings());
    common.keySet().removeAll(List.of("threshold", "link"));
    return new Block.Text(
        Words.format(
            "Each is a real call on this machine through an emulated link, with its settling time left out. The threshold with the least delay is recommended,"
                + " unless another freezes or conceals less, or gains a decibel for each %.0f ms. The automatic one is preferred if it is no worse. %s, %s, with %s.",
            Recommendation.MILLIS_PER_DECIBEL,
            heading.date().replace('T', ' '),
            heading.program(),
            common.entrySet().stream()
                .map(knob -> knob.getKey() + " " + knob.getValue())
                .collect(joining(", "))));
  }

  private List<Measure> measures() {
    return CallTables.known(trials.stream().map(Trial::call).toList());
  }

  /** The mean of each threshold's calls, ± half of their range. */
  private Block.Table thresholds() {
    List<Measure> measures = measures();
    var rows = new ArrayList<List<String>>();
    for (List<Trial> alike :
        groups(trials, trial -> trial.link() + "\n" + trial.threshold()).values()) {
      rows.add(
          Stream.concat(
                  Stream.of(alike.get(0).link(), alike.get(0).threshold()),
                  measures.stream().map(measure -> withSpread(measure, alike)))
              .toList());
    }
    return new Block.Table(
        "Outgoing, for each threshold. With repeats, it is their mean ± half of their range",
        Stream.concat(Stream.of("Link", "Threshold"), CallTables.headings(measures)).toList(),
        rows);
  }

  private static String withSpread(Measure measure, List<Trial> alike) {
    DoubleSummaryStatistics values = valuesOf(measure, alike);
    return values.getCount() == 0
        ? measure.metric().format(Double.NaN)
        : measure
            .metric()
            .format(
                values.getAverage(),
                values.getCount() > 1 ? (values.getMax() - values.getMin()) / 2 : Double.NaN);
  }

  private Block.Table calls() {
    List<Measure> measures = measures();
    var links = new HashMap<String, String>();
    var rows = new ArrayList<List<String>>();
    for (Trial trial : trials) {
      String name = (rows.size() + 1) + ". " + trial.link() + ", " + trial.threshold();
      links.put(name, trial.page());
      rows.add(
          Stream.concat(
                  Stream.of(name),
                  measures.stream().map(measure -> measure.metric().format(trial.get(measure))))
              .toList());
    }
    return new Block.Table(
        "Outgoing, in each call",
        Stream.concat(Stream.of("Link and threshold"), CallTables.headings(measures)).toList(),
        rows,
        Map.of(),
        links);
  }

  private Chart chart(Measure delay) {
    var lines = new ArrayList<Chart.Line>();
    groups(trials, Trial::link)
        .forEach(
            (link, calls) ->
                lines.add(
                    new Chart.Line(
                        link,
                        Chart.Style.POINTS,
                        groups(calls, Trial::threshold).values().stream()
                            .flatMap(alike -> point(delay, alike).stream())
                            .toList())));
    String note =
        delay.metric().term().meaning()
            + " Lower and further right is better. Each point is labelled with its threshold, and leads to its call's page.";
    return new Chart(delay.title(), "Picture quality, as PSNR in dB", "ms", lines)
        .withNote(note)
        .withXLeastSpan(LEAST_QUALITY_SPAN);
  }

  private static Optional<Chart.Point> point(Measure delay, List<Trial> alike) {
    List<Chart.Point> calls =
        alike.stream()
            .map(
                trial ->
                    new Chart.Point(
                        trial.get(QUALITY),
                        trial.get(delay),
                        trial.threshold(),
                        trial.page(),
                        List.of()))
            .filter(point -> Double.isFinite(point.x() + point.y()))
            .toList();
    return calls.size() < 2
        ? calls.stream().findFirst()
        : Optional.of(
            new Chart.Point(
                valuesOf(QUALITY, alike).getAverage(),
                valuesOf(delay, alike).getAverage(),
                calls.get(0).label(),
                calls.get(0).link(),
                calls));
  }

  private static DoubleSummaryStatistics valuesOf(Measure measure, List<Trial> alike) {
    return alike.stream()
        .mapToDouble(trial -> trial.get(measure))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  private static Map<String, List<Trial>> groups(List<Trial> trials, Function<Trial, String> key) {
    return trials.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
