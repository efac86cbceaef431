package org.steadycall.app.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steadycall.app.events.CallSummary;
import org.steadycall.app.files.OutputFile;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.Stretch;
import org.steadycall.app.stats.report.Verdict;
import org.steadycall.app.tuning.Limit;
import org.steadycall.lab.report.LabReport;
import org.steadycall.text.Words;

/** How a call went, as the JUnit XML that CI servers show. */
record JUnitFile(Path file, String suite) {
  /** A test for the call itself, and one for each limit. */
  void write(CallSummary summary, Consumer<OutputFile.SetAside> notices) {
    var works = new Limit.Verdict(summary.worked(), "the call works", summary.ending().sentence());
    write(
        Stream.concat(Stream.of(works), summary.verdicts().stream()).toList(),
        summary.figures().map(CallSummary.Figures::stats).orElse(new Stretch(List.of(), 0)),
        notices);
  }

  /** A test for each of these. */
  void write(List<Limit.Verdict> tests, Stretch call, Consumer<OutputFile.SetAside> notices) {
    String start =
        Words.format(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n%s<testsuite name=\"%s\" tests=\"%d\" failures=\"%d\" errors=\"0\" skipped=\"0\" time=\"%.1f\">\n",
            LabReport.SIGNATURE,
            escaped(suite),
            tests.size(),
            tests.stream().filter(test -> !test.kept()).count(),
            call.samples().isEmpty() ? 0 : call.last(Figure.TIME));
    String warning =
        call.wasTooBusy() ? "  <system-err>" + Verdict.TOO_BUSY + "</system-err>\n" : "";
    new OutputFile(file, notices)
        .write(
            start
                + tests.stream().map(this::testCase).collect(Collectors.joining())
                + warning
                + "</testsuite>\n");
  }

  private String testCase(Limit.Verdict test) {
    String finding = escaped(test.finding());
    return "  <testcase classname=\""
        + escaped(suite)
        + "\" name=\""
        + escaped(test.limit())
        + "\">"
        + (test.kept()
            ? "<system-out>" + finding + "</system-out>"
            : "<failure message=\"" + finding + "\"/>")
        + "</testcase>\n";
  }

  private static String escaped(String text) {
    return Words.escaped(text.replaceAll("\\p{Cntrl}", " "));
  }
}
