package org.steadycall.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.Charsets;
import org.apache.commons.io.input.BOMInputStream;

/**
 * Reads a text file a line at a time, whatever its size and its line endings. It is UTF-8, or what
 * its byte-order mark says. What cannot be read throws {@link BadFileException}.
 */
public final class LineReader implements AutoCloseable {
  /** No line that people or programs write comes near this. */
  private static final int MAX_LINE = 1 << 20;

  /**
   * Stands for bytes that are no character. It is one that Unicode leaves to a program's own use.
   */
  private static final String UNDECODABLE = "\uFFFF";

  private final Path file;
  private final InputStreamReader in;

  private final char[] buffer = new char[8192];
  private int position;
  private int limit;
  private int number;
  private boolean afterReturn;
  private boolean ended = true;

  public LineReader(Path file) {
    this.file = file;
    if (Files.isDirectory(file)) {
      throw new BadFileException(file, "This is a folder, not a file.");
    }
    try {
      BOMInputStream bytes =
          BOMInputStream.builder()
              .setInputStream(Files.newInputStream(file))
              .setByteOrderMarks(
                  ByteOrderMark.UTF_8,
                  ByteOrderMark.UTF_16LE,
                  ByteOrderMark.UTF_16BE,
                  ByteOrderMark.UTF_32LE,
                  ByteOrderMark.UTF_32BE)
              .get();
      in =
          new InputStreamReader(
              bytes,
              Charsets.toCharset(bytes.getBOMCharsetName(), UTF_8)
                  .newDecoder()
                  .onMalformedInput(CodingErrorAction.REPLACE)
                  .replaceWith(UNDECODABLE));
    } catch (NoSuchFileException e) {
      throw new BadFileException(file, "There is no such file.");
    } catch (IOException e) {
      throw unreadable();
    }
  }

  /** The next line, with no byte-order mark and no line break. Empty at the end. */
  public Optional<String> next() {
    var line = new StringBuilder();
    number++;
    while (fill()) {
      char next = buffer[position++];
      boolean secondHalf = afterReturn && next == '\n';
      afterReturn = next == '\r';
      if (next != '\r' && next != '\n') {
        if (line.append(next).length() > MAX_LINE) {
          throw new BadFileException(
              file, number, "The line is over " + MAX_LINE + " characters long.");
        }
      } else if (!secondHalf) {
        return Optional.of(checked(line));
      }
    }
    ended = false;
    return line.isEmpty() ? Optional.empty() : Optional.of(checked(line));
  }

  /** Of the last line, from 1. */
  public int number() {
    return number;
  }

  /** Whether a line break followed the last line. */
  public boolean wasWhole() {
    return ended;
  }

  private boolean fill() {
    try {
      if (position >= limit) {
        position = 0;
        limit = in.read(buffer);
      }
      return limit > 0;
    } catch (IOException e) {
      throw unreadable();
    }
  }

  private String checked(StringBuilder line) {
    if (line.indexOf(UNDECODABLE) >= 0 || line.indexOf("\0") >= 0) {
      throw new BadFileException(file, number, "This is not UTF-8 text; save it as UTF-8.");
    }
    // Files that were joined have a byte-order mark at each seam.
    return line.toString().replace("\uFEFF", "");
  }

  private BadFileException unreadable() {
    return new BadFileException(file, "It cannot be read; check its permissions.");
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw unreadable();
    }
  }
}
