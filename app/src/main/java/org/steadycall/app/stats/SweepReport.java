package org.steadycall.app.stats;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.steadycall.lab.report.Block;
import org.steadycall.lab.report.Chart;
import org.steadycall.lab.report.LabReport;
import org.steadycall.lab.report.Section;
import org.steadycall.text.Words;

/** A page on calls over several thresholds and links. */
public final class SweepReport {
  /** One call of the sweep. */
  public record Trial(String link, String threshold, Stretch call) {
    /** Not a number if the call was too short to settle. */
    public double get(Measure measure) {
      return Period.of(call).stream()
          .findFirst()
          .map(period -> measure.of(period.settled()))
          .orElse(Double.NaN);
    }
  }

  private SweepReport() {}

  public static String page(List<Trial> trials) {
    Sample.Heading heading = trials.get(0).call().samples().get(0).heading().orElseThrow();
    String common =
        Period.parse(heading.settings()).entrySet().stream()
            .filter(knob -> !List.of("threshold", "link").contains(knob.getKey()))
            .map(knob -> knob.getKey() + " " + knob.getValue())
            .collect(joining(", "));
    return new LabReport(
            "Steadycall: delay against picture quality",
            Words.format(
                "Each point is a real call on this machine through an emulated link, with its settling time left out, and is labelled with its threshold. Lower and further right is better. %s, %s, with %s.",
                heading.date().replace('T', ' '), heading.program(), common),
            List.of(
                new Section(
                    "The sweep",
                    List.of(
                        chart("From capture to screen, median", Measure.SCREEN_DELAY_P50, trials),
                        chart("One-way delay, mean", Measure.DELAY_MEAN, trials),
                        table(trials)))),
            List.of())
        .page();
  }

  public static Block.Table table(List<Trial> trials) {
    return new Block.Table(
        "Each call",
        Stream.concat(Stream.of("Link", "Threshold"), PeriodTables.HEADINGS.stream()).toList(),
        trials.stream()
            .map(
                trial ->
                    Stream.concat(
                            Stream.of(trial.link(), trial.threshold()),
                            Comparison.MEASURES.stream()
                                .map(measure -> measure.format(trial.get(measure))))
                        .toList())
            .toList());
  }

  /** The same table with bare numbers, under the names that a script's limits have. */
  public static String csv(List<Trial> trials) {
    Stream<Stream<String>> heading =
        Stream.of(
            Stream.concat(
                Stream.of("link", "threshold"),
                Comparison.MEASURES.stream().map(Measure::toString)));
    Stream<Stream<String>> rows =
        trials.stream()
            .map(
                trial ->
                    Stream.concat(
                        Stream.of(trial.link(), trial.threshold()).map(Words::csvField),
                        Comparison.MEASURES.stream()
                            .map(measure -> Words.number(trial.get(measure), 2))));
    return Stream.concat(heading, rows)
        .map(cells -> cells.collect(joining(",", "", "\r\n")))
        .collect(joining());
  }

  private static Chart chart(String title, Measure delay, List<Trial> trials) {
    return new Chart(
        title,
        "Picture quality, as PSNR in dB",
        "Delay, ms",
        trials.stream()
            .map(Trial::link)
            .distinct()
            .map(
                link ->
                    new Chart.Line(
                        link,
                        Chart.Style.POINTS,
                        trials.stream()
                            .filter(
                                trial ->
                                    trial.link().equals(link)
                                        && Double.isFinite(trial.get(Measure.PSNR)))
                            .map(
                                trial ->
                                    new Chart.Point(
                                        trial.get(Measure.PSNR),
                                        trial.get(delay),
                                        trial.threshold()))
                            .toList()))
            .toList());
  }
}
