package org.steadycall.app.cli;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steadycall.app.events.CallSummary;
import org.steadycall.app.files.OutputFile;
import org.steadycall.lab.report.LabReport;
import org.steadycall.text.Words;

/**
 * How a call went, as the JUnit XML that CI servers show: a test for the call itself, and one for
 * each limit.
 */
record JUnitFile(Path file, String suite) {
  void write(CallSummary summary, Consumer<OutputFile.SetAside> notices) {
    Stream<String> limits =
        summary.verdicts().stream()
            .map(verdict -> testCase(verdict.limit(), verdict.kept(), verdict.finding()));
    long failures =
        summary.verdicts().stream().filter(verdict -> !verdict.kept()).count()
            + (summary.worked() ? 0 : 1);
    String xml =
        Words.format(
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n%s<testsuite name=\"%s\" tests=\"%d\" failures=\"%d\" errors=\"0\" skipped=\"0\" time=\"%.1f\">\n",
                LabReport.SIGNATURE,
                escaped(suite),
                1 + summary.verdicts().size(),
                failures,
                summary.figures().map(call -> call.length().toSeconds()).orElse(0.0))
            + testCase("the call works", summary.worked(), summary.ending().sentence())
            + limits.collect(Collectors.joining())
            + "</testsuite>\n";
    new OutputFile(file, notices).write(xml);
  }

  private String testCase(String name, boolean passed, String finding) {
    return "  <testcase classname=\""
        + escaped(suite)
        + "\" name=\""
        + escaped(name)
        + "\">"
        + (passed
            ? "<system-out>" + escaped(finding) + "</system-out>"
            : "<failure message=\"" + escaped(finding) + "\"/>")
        + "</testcase>\n";
  }

  private static String escaped(String text) {
    return Words.escaped(text.replaceAll("\\p{Cntrl}", " "));
  }
}
