package org.steadycall.app.call;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.steadycall.app.settings.UserException;
import org.steadycall.app.stats.JsonLines;
import org.steadycall.app.stats.Sample;

/** Writes statistics as JSON Lines, and flushes each line. */
final class StatsFile implements AutoCloseable {
  private final Path file;
  private final Writer out;

  StatsFile(Path file) {
    this.file = file;
    try {
      out = Files.newBufferedWriter(file);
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
