package org.steadycall.app.phone;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.steadycall.app.files.OutputFile;
import org.steadycall.app.stats.JsonLines;
import org.steadycall.app.stats.Sample;
import org.steadycall.text.UserException;

/** Writes statistics as JSON Lines, and flushes each line. */
final class StatsFile implements AutoCloseable {
  private final Path file;
  private final Writer out;

  StatsFile(OutputFile output) {
    file = output.claim();
    try {
      out = Files.newBufferedWriter(file, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void write(Sample sample) {
    try {
      out.write(JsonLines.line(sample));
      out.flush();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private UserException failure(IOException cause) {
    return UserException.couldNot("write statistics to " + file, cause);
  }
}
