package org.steadycall.app.stats;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.steadycall.lab.report.Block;
import org.steadycall.text.Words;

/** What a report says of a call's settings, and of each stretch between their changes. */
final class PeriodTables {
  /** Nobody reads more rows than this. */
  static final int MAX_ROWS = 200;

  /** Of {@link Comparison#MEASURES}. */
  static final List<String> HEADINGS =
      List.of("One-way delay", "Capture to screen", "Received", "Frozen", "PSNR");

  private PeriodTables() {}

  /** Statistics of the first release have no date or version. */
  static Block.Table about(List<CallReport.Named> calls) {
    Map<String, Function<Sample, String>> facts = new LinkedHashMap<>();
    facts.put(
        "Date",
        first -> first.heading().map(heading -> heading.date().replace('T', ' ')).orElse("–"));
    facts.put("Version", first -> first.heading().map(Sample.Heading::program).orElse("–"));
    facts.put(
        "Settings",
        first ->
            knobsAt(first).entrySet().stream()
                .filter(knob -> !knob.getKey().equals("link"))
                .map(knob -> knob.getKey() + " " + knob.getValue())
                .collect(joining(", ")));
    facts.put("Emulated link", first -> knobsAt(first).getOrDefault("link", "off"));
    return new Block.Table(
        "At the start",
        CallReport.row("", calls, CallReport.Named::name),
        facts.entrySet().stream()
            .map(
                fact ->
                    CallReport.row(
                        fact.getKey(),
                        calls,
                        named -> fact.getValue().apply(named.call().samples().get(0))))
            .toList());
  }

  /** A beside B, and then each call's periods. Two calls are compared with each other. */
  static List<Block.Table> of(List<CallReport.Named> calls) {
    List<Comparison.Side> sides =
        calls.stream()
            .map(named -> new Comparison.Side(named.name(), Period.of(named.call())))
            .toList();
    Optional<Comparison> comparison =
        sides.size() == 2
            ? Optional.of(new Comparison(sides.get(0), sides.get(1)))
            : Comparison.within(sides.get(0).periods());
    return Stream.concat(
            comparison.map(PeriodTables::sideBySide).stream(),
            sides.stream().filter(side -> !side.periods().isEmpty()).map(PeriodTables::periods))
        .toList();
  }

  static String method() {
    return Words.format(
        "A stretch leaves out the first %.0f s after its change, or its first half if that is less. A and B each pool their stretches, ± the standard deviation over blocks of %.0f s."
            + " The difference is ± twice its standard error, so one within that may be chance.",
        Period.SETTLING_SECONDS, Comparison.BLOCK_SECONDS);
  }

  private static Map<String, String> knobsAt(Sample first) {
    return Period.parse(first.heading().map(Sample.Heading::settings).orElse(first.change()));
  }

  private static Block.Table sideBySide(Comparison comparison) {
    return new Block.Table(
        "A beside B",
        List.of("", "A: " + comparison.a().name(), "B: " + comparison.b().name(), "B less A"),
        comparison.rows().stream()
            .map(
                row ->
                    List.of(
                        row.measure().title(),
                        row.measure().format(row.a().value(), row.a().deviation()),
                        row.measure().format(row.b().value(), row.b().deviation()),
                        row.differenceInWords()))
            .toList());
  }

  private static Block.Table periods(Comparison.Side call) {
    List<String> knobs = Period.knobsThatDiffer(call.periods());
    return new Block.Table(
        "Stretches between changes in " + call.name(),
        Stream.concat(Stream.of("Settings", "Measured"), HEADINGS.stream()).toList(),
        call.periods().stream()
            .limit(MAX_ROWS)
            .map(
                period ->
                    Stream.concat(
                            Stream.of(period.describe(knobs), period.span()),
                            Comparison.MEASURES.stream()
                                .map(measure -> measure.format(measure.of(period.settled()))))
                        .toList())
            .toList());
  }
}
