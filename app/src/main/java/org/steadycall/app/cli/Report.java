package org.steadycall.app.cli;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.files.OutputFile;
import org.steadycall.app.stats.CallReport;
import org.steadycall.app.stats.Export;
import org.steadycall.app.stats.StatsReader;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** Turns statistics into a page. */
@Command(name = "report", description = "Make a page of a --stats file, or of two side by side.")
final class Report implements Callable<Integer> {
  private final Terminal terminal;

  @CommandLine.Parameters(
      arity = "1..2",
      paramLabel = "FILE",
      description = "Statistics, as JSON Lines.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The page, or a .csv of one call (beside the first FILE).")
  @Nullable Path out;

  @CommandLine.Spec CommandSpec spec = CommandSpec.create();

  Report(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (files.size() > 2) {
      throw new CommandLine.ParameterException(
          spec.commandLine(), "Give one file, or two to compare");
    }
    boolean namesakes = files.stream().map(Path::getFileName).distinct().count() < files.size();
    List<CallReport.Named> calls =
        files.stream()
            .map(
                file ->
                    new CallReport.Named(
                        String.valueOf(namesakes ? file : file.getFileName()),
                        StatsReader.read(file).whole()))
            .toList();
    Path page =
        out != null
            ? out
            : files
                .get(0)
                .resolveSibling(
                    files.stream().map(Report::stem).collect(joining("-and-", "", ".html")));
    files.forEach(file -> OutputFiles.refuseIfSame(page.toString(), file.toString(), "call"));
    formOf(page).save(calls, new OutputFile(page, terminal::tellOf));
    CallReport.tables(calls)
        .forEach(
            table -> {
              table.asText().forEach(terminal::say);
              terminal.say("");
            });
    terminal.complain("The report is " + page);
    return 0;
  }

  private Export formOf(Path page) {
    return Export.forFile(page)
        .orElseThrow(
            () ->
                new CommandLine.ParameterException(
                    spec.commandLine(), "--out names a file that ends in .html, .csv or .jsonl"));
  }

  /** The file's name without its extension. */
  static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
  }
}
