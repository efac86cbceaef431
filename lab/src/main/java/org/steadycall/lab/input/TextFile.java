package org.steadycall.lab.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The lines of a file that say something, whatever editor saved it. */
public final class TextFile {
  /** An hour's trace of a link of 30 Mbit/s fits. */
  private static final int MAX_BYTES = 64 << 20;

  /** A line that starts with # or ;, or from a # after a space. "Call #2" is a name. */
  private static final Pattern COMMENT = Pattern.compile("^[#;].*|\\s#(?!\\d).*");

  private static final Pattern ODD_SPACE = Pattern.compile("\\h");
  private static final Pattern INVISIBLE = Pattern.compile("[\\uFEFF\\u200B\\x1A]");
  private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0E-\\x1F]");

  /** A line with no comment or outer space, and where it came from. */
  public record Line(Path file, int number, String text) {
    public BadFileException refused(String cause) {
      return new BadFileException(file, number, cause);
    }

    /** Does the work, and lays any refusal of a value at this line. */
    public <T> T blame(Supplier<T> work) {
      try {
        return work.get();
      } catch (IllegalArgumentException e) {
        throw refused(String.valueOf(e.getMessage()));
      }
    }
  }

  private TextFile() {}

  public static Stream<Line> lines(Path file) {
    var number = new int[1];
    return decode(read(file))
        .lines()
        .map(text -> line(file, ++number[0], text))
        .filter(line -> !line.text().isEmpty());
  }

  private static Line line(Path file, int number, String raw) {
    String text = ODD_SPACE.matcher(INVISIBLE.matcher(raw).replaceAll("")).replaceAll(" ").strip();
    if (CONTROL.matcher(text).find()) {
      throw new BadFileException(file, number, "This is not plain text.");
    }
    return new Line(file, number, COMMENT.matcher(text).replaceFirst("").strip());
  }

  private static byte[] read(Path file) {
    if (Files.isDirectory(file)) {
      throw new BadFileException(file, "This is a folder, not a file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new BadFileException(file, "It is over " + (MAX_BYTES >> 20) + " MiB.");
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw new BadFileException(file, "There is no such file.");
    } catch (IOException e) {
      throw new BadFileException(file, "It cannot be read; check its permissions.");
    }
  }

  /** Takes UTF-8, UTF-16, UTF-32 and Windows' western code page. A byte-order mark stays. */
  public static String decode(byte[] bytes) {
    // These files start with a byte-order mark or an ASCII character, whose zeros tell its width.
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.matches("0000....")) {
      return new String(bytes, Charset.forName("UTF-32BE"));
    }
    if (start.matches("....0000")) {
      return new String(bytes, Charset.forName("UTF-32LE"));
    }
    if (start.matches("(feff|00).*")) {
      return new String(bytes, UTF_16BE);
    }
    if (start.matches("(fffe|..00).*")) {
      return new String(bytes, UTF_16LE);
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      // Keys and values are ASCII, so a wrong guess at the code page can only misspell a name.
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
