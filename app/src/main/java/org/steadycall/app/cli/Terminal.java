package org.steadycall.app.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Optional;
import org.steadycall.app.events.CallSummary;
import org.steadycall.app.events.Notice;
import org.steadycall.app.files.OutputFile;

/** The standard streams. Results go to one, and what went wrong to the other. */
final class Terminal {
  private final BufferedReader in;
  private final PrintStream out;
  private final PrintStream err;

  Terminal(InputStream in, PrintStream out, PrintStream err) {
    this.in = new BufferedReader(new InputStreamReader(in, Charset.defaultCharset()));
    this.out = out;
    this.err = err;
  }

  void say(String line) {
    out.println(line);
  }

  void complain(String sentence) {
    err.println(sentence);
  }

  void tellOf(OutputFile.SetAside earlier) {
    complain(new Notice.SetAside(earlier).sentence());
  }

  /** Tells how a call went, in the file too if there is one, and returns the exit code for that. */
  int conclude(CallSummary summary, Optional<JUnitFile> junit) {
    (summary.worked() ? out : err).println(summary.departure());
    summary.lines().forEach(this::say);
    junit.ifPresent(file -> file.write(summary, this::tellOf));
    if (!summary.worked()) {
      return Main.FAILED;
    }
    return summary.keptLimits() ? 0 : Main.MISSED_A_LIMIT;
  }

  /** Waits for a line. Empty once the input has ended. */
  Optional<String> readLine() {
    try {
      return Optional.ofNullable(in.readLine());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  PrintWriter writer() {
    return new PrintWriter(out, true, Charset.defaultCharset());
  }
}
