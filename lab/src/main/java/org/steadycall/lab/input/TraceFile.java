package org.steadycall.lab.input;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.steadycall.lab.link.Trace;
import org.steadycall.text.BadFileException;
import org.steadycall.text.TextFile;

/** A mahimahi trace: each line is a millisecond in which 1500 bytes may leave. */
public final class TraceFile {
  /** A spreadsheet may add quotes, a decimal or a separator. */
  private static final Pattern MOMENT = Pattern.compile("\"?(\\d{1,10})(?:\\.0*)?\"?[,;]*");

  /** An hour of a link of 30 Mbit/s has nine million. */
  private static final int MAX_MOMENTS = 10_000_000;

  private final LongStream.Builder moments = LongStream.builder();
  private long last;

  private TraceFile() {}

  public static Trace read(Path file) {
    var trace = new TraceFile();
    TextFile.forEachLine(file, MAX_MOMENTS, trace::add);
    if (trace.last == 0) {
      throw new BadFileException(file, "A trace needs a time after 0 ms.");
    }
    return new Trace(trace.moments.build().toArray());
  }

  private void add(TextFile.Line line) {
    Matcher form = MOMENT.matcher(line.text());
    if (!form.matches()) {
      throw line.refused("A trace has one whole number of milliseconds on each line.");
    }
    long moment = Long.parseLong(form.group(1));
    if (moment < last) {
      throw line.refused("Times must not go back, but " + moment + " follows " + last + ".");
    }
    moments.add(moment);
    last = moment;
  }
}
