package org.steadycall.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The lines of a file that say something. */
public final class TextFile {
  /** An hour's trace of a link of 30 Mbit/s fits. */
  private static final int MAX_MEBIBYTES = 64;

  /** A thousand contacts with the longest links fit. */
  private static final int MAX_WHOLE_MEBIBYTES = 8;

  /** More than a script has with a step each second for a day. */
  private static final int MAX_WRITTEN_LINES = 100_000;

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

  /** For a script or a scenario. */
  public static List<Line> lines(Path file) {
    var lines = new ArrayList<Line>();
    forEachLine(file, MAX_WRITTEN_LINES, lines::add);
    return lines;
  }

  /** Passes on up to {@code most} lines, and refuses a file that has more. */
  public static void forEachLine(Path file, int most, Consumer<Line> action) {
    var count = new int[1];
    read(
        file,
        MAX_MEBIBYTES,
        (raw, number) -> {
          Line line = line(file, number, raw);
          if (!line.text().isEmpty()) {
            if (++count[0] > most) {
              throw new BadFileException(file, "It has over " + most + " lines.");
            }
            action.accept(line);
          }
        });
  }

  /** All of a small file, as it is but for its line endings. */
  public static String whole(Path file) {
    var text = new StringBuilder();
    read(file, MAX_WHOLE_MEBIBYTES, (line, number) -> text.append(line).append('\n'));
    return text.toString();
  }

  /** A pipe has no size to refuse it by at once, so what is read is counted too. */
  private static void read(Path file, int mebibytes, ObjIntConsumer<String> action) {
    long most = (long) mebibytes << 20;
    long length = 0;
    try (var reader = new LineReader(file)) {
      boolean fits = file.toFile().length() <= most;
      for (Optional<String> line = fits ? reader.next() : Optional.empty();
          fits && line.isPresent();
          line = reader.next()) {
        action.accept(line.get(), reader.number());
        length += line.get().length() + 1;
        fits = length <= most + 1;
      }
      if (!fits) {
        throw new BadFileException(file, "It is over " + mebibytes + " MiB.");
      }
    }
  }

  private static Line line(Path file, int number, String raw) {
    String text = ODD_SPACE.matcher(INVISIBLE.matcher(raw).replaceAll("")).replaceAll(" ").strip();
    if (CONTROL.matcher(text).find()) {
      throw new BadFileException(file, number, "This is not plain text.");
    }
    return new Line(file, number, COMMENT.matcher(text).replaceFirst("").strip());
  }
}
