package org.steadycall.app.stats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steadycall.app.settings.UserException;
import org.steadycall.lab.input.TextFile;

/** Statistics as one JSON object a line. A figure that is not known is left out. */
public final class JsonLines {
  private static final int VERSION = 1;
  private static final String CHANGE = "change";
  private static final JsonFactory JSON = new JsonFactory();
  private static final Map<String, Figure> BY_KEY =
      Stream.of(Figure.values())
          .collect(Collectors.toUnmodifiableMap(Figure::key, figure -> figure));

  private JsonLines() {}

  /** With its line break. */
  public static String line(Sample sample) {
    var line = new StringBuilder("{\"version\":" + VERSION);
    for (Figure figure : Figure.values()) {
      String value = figure.text(sample.get(figure));
      if (!value.isEmpty()) {
        line.append(",\"").append(figure.key()).append("\":").append(value);
      }
    }
    for (Status status : Status.values()) {
      append(line, status.key(), sample.get(status));
    }
    append(line, CHANGE, sample.change());
    return line.append("}\n").toString();
  }

  private static void append(StringBuilder line, String key, String text) {
    if (!text.isEmpty()) {
      line.append(",\"")
          .append(key)
          .append("\":\"")
          .append(JsonStringEncoder.getInstance().quoteAsString(text))
          .append('"');
    }
  }

  /**
   * Calls that follow each other in the file are laid end to end. Fields that are not known are
   * passed over, and so is a last line that was cut short. Throws {@link UserException}.
   */
  public static CallLog read(Path file) {
    var log = new CallLog();
    double callBegan = 0;
    List<String> lines = linesOf(file);
    for (int i = 0; i < lines.size(); i++) {
      Optional<Sample> read = parse(lines.get(i));
      if (read.isPresent()) {
        Sample sample = read.get();
        String change = sample.change();
        if (callBegan + sample.seconds() < log.seconds()) {
          callBegan = log.seconds();
          change = change.isEmpty() ? "next call" : "next call, " + change;
        }
        log.add(sample.movedTo(callBegan + sample.seconds(), change));
      } else if (!lines.get(i).isBlank() && (i == 0 || i < lines.size() - 1)) {
        throw new UserException(
            file
                + ", line "
                + (i + 1)
                + ": This is not a line of statistics, as --stats writes them.");
      }
    }
    if (log.whole().samples().isEmpty()) {
      throw new UserException(file + " holds no statistics; did the call connect?");
    }
    return log;
  }

  /** The last is what follows the last line break. */
  private static List<String> linesOf(Path file) {
    if (!Files.exists(file)) {
      throw new UserException("There is no file " + file + ".");
    }
    try {
      return List.of(
          TextFile.decode(Files.readAllBytes(file)).replace("\uFEFF", "").split("\r\n|\r|\n", -1));
    } catch (IOException e) {
      throw UserException.couldNot("read " + file, e);
    }
  }

  private static Optional<Sample> parse(String line) {
    try (JsonParser json = JSON.createParser(line)) {
      var figures = new Sample.Builder();
      json.nextToken();
      Sample sample = figures.build(readObject(json, figures));
      return Optional.of(sample)
          .filter(read -> read.seconds() >= 0 && Double.isFinite(read.seconds()));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Returns the change. */
  private static String readObject(JsonParser json, Sample.Builder figures) throws IOException {
    String change = "";
    while (json.nextFieldName() != null) {
      String key = json.currentName();
      JsonToken value = json.nextToken();
      if (key.equals(CHANGE)) {
        change = json.getValueAsString("");
      } else if (BY_KEY.containsKey(key) && value != JsonToken.VALUE_NULL) {
        figures.put(BY_KEY.get(key), json.getDoubleValue());
      }
      for (Status status : Status.values()) {
        if (status.key().equals(key) && value == JsonToken.VALUE_STRING) {
          figures.put(status, json.getText());
        }
      }
      json.skipChildren();
    }
    return change;
  }
}
