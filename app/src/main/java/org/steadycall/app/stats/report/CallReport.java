package org.steadycall.app.stats.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.steadycall.app.stats.Direction;
import org.steadycall.app.stats.Period;
import org.steadycall.app.stats.Status;
import org.steadycall.app.stats.Stretch;
import org.steadycall.app.stats.Term;
import org.steadycall.lab.report.Block;
import org.steadycall.lab.report.LabReport;
import org.steadycall.lab.report.Section;

/** What is said of one call, or of two side by side: a verdict, then charts, and then tables. */
public final class CallReport {
  static final List<String> LETTERS = List.of("A", "B");

  /** A call, under a name such as its file's. */
  public record Named(String name, Stretch call) {}

  private final List<Named> calls;
  private final CallTables tables;
  private final Optional<Verdict> verdict;

  /** Two calls are compared with each other, and one call's last two settings. */
  public CallReport(List<Named> calls) {
    this.calls = calls;
    tables = new CallTables(calls);
    verdict =
        (calls.size() > 1
                ? Optional.of(Comparison.between(calls.get(0), calls.get(1)))
                : Comparison.within(Period.of(calls.get(0).call())))
            .map(Verdict::new);
  }

  /** The verdict and the main tables, as lines for a terminal. */
  public List<String> asText() {
    var lines = new ArrayList<>(List.of(conclusion()));
    warning().ifPresent(lines::add);
    for (Block.Table table : mainTables()) {
      lines.add("");
      lines.addAll(table.asText());
    }
    return lines;
  }

  String page() {
    var opening = new ArrayList<Block>(List.of(new Block.Lead(conclusion())));
    warning().map(Block.Warning::new).ifPresent(opening::add);
    opening.add(
        new Block.Text(
            isOneStream(calls)
                ? "A test call has one stream, which goes out and comes back to this machine."
                : "Outgoing is what this end sent, as the other side saw and heard it. Incoming is what was seen and heard here."));
    var blocks = new ArrayList<Block>(mainTables());
    blocks.add(blocks.size() - 1, new Block.Text(CallTables.method()));
    Stream.concat(
            Stream.of(Status.values()).map(tables::shares),
            Stream.of(tables.changes(), tables.start()))
        .filter(table -> !table.rows().isEmpty())
        .forEach(blocks::add);
    List<Section> sections =
        List.of(
            new Section("Charts", List.copyOf(CallCharts.of(calls))),
            new Section("Tables", blocks),
            Term.glossary());
    return new LabReport(
            "Steadycall: " + (calls.size() > 1 ? "two calls compared" : calls.get(0).name()),
            opening,
            sections,
            List.of())
        .page();
  }

  /**
   * In a test call the two directions are one stream, so the incoming one would only repeat the
   * outgoing.
   */
  static boolean isOneStream(List<Named> calls) {
    return calls.stream().allMatch(named -> named.call().isTestCall());
  }

  private String conclusion() {
    return verdict.map(Verdict::sentences).orElseGet(this::summary);
  }

  private String summary() {
    Stretch call = calls.get(0).call();
    var words = new StringBuilder("The call had one setting, so there is nothing to compare.");
    for (Direction direction :
        call.isTestCall() ? List.of(Direction.OUTGOING) : List.of(Direction.values())) {
      String playout = Verdict.playoutOf(call, direction);
      words.append(playout.isEmpty() ? "" : " " + direction.title() + ": " + playout + ".");
    }
    return words.toString();
  }

  private Optional<String> warning() {
    boolean tooBusy =
        calls.stream().anyMatch(named -> named.call().wasTooBusy())
            || verdict.filter(Verdict::wasTooBusy).isPresent();
    return tooBusy ? Optional.of(Verdict.TOO_BUSY) : Optional.empty();
  }

  private List<Block.Table> mainTables() {
    var main = new ArrayList<Block.Table>();
    verdict
        .map(CallTables::sideBySide)
        .filter(table -> !table.rows().isEmpty())
        .ifPresent(main::add);
    main.addAll(tables.periods());
    main.add(tables.whole());
    return main;
  }
}
