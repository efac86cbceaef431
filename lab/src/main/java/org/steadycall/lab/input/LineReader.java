package org.steadycall.lab.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads a text file a line at a time, whatever its size and whatever editor saved it: UTF-8,
 * UTF-16, UTF-32 or Windows' western code page, with any line ending. What cannot be read throws
 * {@link BadFileException}.
 */
public final class LineReader implements AutoCloseable {
  /** No line that people or programs write comes near this. */
  private static final int MAX_LINE = 1 << 20;

  private final Path file;
  private final InputStreamReader in;

  /**
   * Whether {@link #in} gives one character for each byte, so that each line is still to be
   * decoded.
   */
  private final boolean raw;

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
      var bytes = new PushbackInputStream(Files.newInputStream(file), 4);
      byte[] start = bytes.readNBytes(4);
      bytes.unread(start);
      Optional<Charset> wide = wideCharset(start);
      raw = wide.isEmpty();
      in = new InputStreamReader(bytes, wide.orElse(ISO_8859_1));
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
        return Optional.of(decoded(line));
      }
    }
    ended = false;
    return line.isEmpty() ? Optional.empty() : Optional.of(decoded(line));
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

  private String decoded(StringBuilder line) {
    String text = line.toString();
    if (raw && text.chars().anyMatch(next -> next > 0x7f)) {
      byte[] bytes = text.getBytes(ISO_8859_1);
      try {
        text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      } catch (CharacterCodingException e) {
        // Keys and values are ASCII, so a wrong guess at the code page can only misspell a name.
        text = new String(bytes, Charset.forName("windows-1252"));
      }
    }
    return text.replace("\uFEFF", "");
  }

  /** These files start with a byte-order mark or an ASCII character, whose zeros tell its width. */
  private static Optional<Charset> wideCharset(byte[] start) {
    String hex = HexFormat.of().formatHex(start);
    return Stream.of(
            Map.entry("0000....", "UTF-32BE"),
            Map.entry("....0000", "UTF-32LE"),
            Map.entry("(feff|00).*", "UTF-16BE"),
            Map.entry("(fffe|..00).*", "UTF-16LE"))
        .filter(sign -> hex.matches(sign.getKey()))
        .findFirst()
        .map(sign -> Charset.forName(sign.getValue()));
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
