package org.steadycall.app.cli;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.files.OutputFile;
import org.steadycall.app.stats.CallLog;
import org.steadycall.app.stats.StatsReader;
import org.steadycall.app.stats.report.CallReport;
import org.steadycall.app.stats.report.Export;
import org.steadycall.app.tuning.Limit;
import org.steadycall.app.tuning.Tuning;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** Turns statistics into a page. */
@Command(name = "report", description = "Make a page of a --stats file, or of two side by side.")
final class Report implements Callable<Integer> {
  /** The options of a call that it takes. */
  static final Set<String> SHARED = Set.of("--script", "--junit");

  /**
   * The characters that a long name keeps at each end. Four such ends of ASCII fit the 255 bytes of
   * a file name.
   */
  private static final int KEPT_OF_A_NAME = 50;

  private final Terminal terminal;
  private final TesterOptions tester;

  @CommandLine.Parameters(
      arity = "1..2",
      paramLabel = "FILE",
      description = "Statistics, as JSON Lines.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The page, or a .csv or a .txt script of one call (beside the first FILE).")
  @Nullable Path out;

  @Option(
      names = "--peer",
      paramLabel = "NAME",
      description = "Whose figures to take from the statistics of a group.")
  @Nullable String peer;

  @CommandLine.Spec CommandSpec spec = CommandSpec.create();

  Report(Terminal terminal, TesterOptions tester) {
    this.tester = tester;
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (files.size() > 2) {
      throw new CommandLine.ParameterException(
          spec.commandLine(), "Give one file, or two to compare");
    }
    List<Limit> limits = limits();
    boolean namesakes = files.stream().map(Path::getFileName).distinct().count() < files.size();
    List<CallLog> logs =
        files.stream().map(file -> StatsReader.read(file, Optional.ofNullable(peer))).toList();
    var calls = new ArrayList<CallReport.Named>();
    for (int i = 0; i < files.size(); i++) {
      calls.add(
          new CallReport.Named(
              String.valueOf(namesakes ? files.get(i) : files.get(i).getFileName()),
              logs.get(i).whole()));
    }
    Path page =
        out != null
            ? out
            : files
                .get(0)
                .resolveSibling(
                    files.stream()
                        .map(Report::stem)
                        .map(Report::shortened)
                        .collect(joining("-and-", "", ".html")));
    for (Path output : Stream.of(page, tester.junit).filter(Objects::nonNull).toList()) {
      files.forEach(file -> OutputFiles.refuseIfSame(output.toString(), file.toString(), "call"));
      OutputFiles.refuseIfSame(output.toString(), Objects.toString(tester.script, null), "script");
    }
    formOf(page).save(calls, new OutputFile(page, terminal::tellOf));
    new CallReport(calls).asText().forEach(terminal::say);
    terminal.complain("The report is " + page);
    return limits.isEmpty() ? 0 : check(limits, logs.get(0));
  }

  private List<Limit> limits() {
    List<Limit> limits = tester.script(Tuning.USUAL).limits();
    if (tester.script == null && tester.junit != null) {
      throw new Mistake("--junit needs --script, for the limits to check.");
    } else if (tester.script != null && limits.isEmpty()) {
      throw new Mistake(tester.script + " has no \"expect\" line, so it would check nothing.");
    } else if (tester.script != null && files.size() > 1) {
      throw new Mistake("--script checks one call; give one file.");
    }
    return limits;
  }

  private int check(List<Limit> limits, CallLog call) {
    List<Limit.Verdict> verdicts = limits.stream().map(limit -> limit.judge(call)).toList();
    terminal.say("");
    verdicts.forEach(verdict -> terminal.say(verdict.line()));
    tester.junit().ifPresent(file -> file.write(verdicts, call.whole(), terminal::tellOf));
    return verdicts.stream().allMatch(Limit.Verdict::kept) ? 0 : Main.MISSED_A_LIMIT;
  }

  /** Long names tend to differ at one end or the other, so the middle goes. */
  private static String shortened(String name) {
    return name.replaceFirst("(?s)^(.{%1$d}).{4,}(.{%1$d})$".formatted(KEPT_OF_A_NAME), "$1...$2");
  }

  private Export formOf(Path page) {
    return Export.forFile(page)
        .orElseThrow(
            () ->
                new CommandLine.ParameterException(
                    spec.commandLine(),
                    "--out names a file that ends in .html, .csv, .jsonl or .txt"));
  }

  /** The file's name without its extension. */
  static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
  }
}
