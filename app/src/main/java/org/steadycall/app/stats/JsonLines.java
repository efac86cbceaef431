package org.steadycall.app.stats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steadycall.app.settings.UserException;

/** Statistics as one JSON object a line. A figure that is not known is left out. */
public final class JsonLines {
  private static final int VERSION = 1;
  private static final String CHANGE = "change";
  private static final JsonFactory JSON =
      JsonFactory.builder().disable(StreamReadFeature.AUTO_CLOSE_SOURCE).build();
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
    if (!sample.change().isEmpty()) {
      line.append(",\"" + CHANGE + "\":\"")
          .append(JsonStringEncoder.getInstance().quoteAsString(sample.change()))
          .append('"');
    }
    return line.append("}\n").toString();
  }

  /**
   * Calls that follow each other in the file are laid end to end. Fields that are not known are
   * passed over, and so is a last line that was cut short. Throws {@link UserException}.
   */
  public static CallLog read(Path file) {
    if (!Files.exists(file)) {
      throw new UserException("There is no file " + file + ".");
    }
    var log = new CallLog();
    try (InputStream in = Files.newInputStream(file);
        JsonParser json = JSON.createParser(in)) {
      try {
        readInto(log, json);
      } catch (JsonProcessingException | IllegalArgumentException e) {
        throw new UserException(
            file
                + ", line "
                + json.currentLocation().getLineNr()
                + ": This is not a line of statistics, as --stats writes them.",
            e);
      }
    } catch (IOException e) {
      throw UserException.couldNot("read " + file, e);
    }
    if (log.whole().samples().isEmpty()) {
      throw new UserException(file + " holds no statistics; did the call connect?");
    }
    return log;
  }

  private static void readInto(CallLog log, JsonParser json) throws IOException {
    double callBegan = 0;
    try {
      while (json.nextToken() != null) {
        var figures = new Sample.Builder();
        String change = readObject(json, figures);
        double time = figures.build(change).seconds();
        if (!(time >= 0 && Double.isFinite(time))) {
          throw new IllegalArgumentException("no time");
        }
        if (callBegan + time < log.seconds()) {
          callBegan = log.seconds();
          change = change.isEmpty() ? "next call" : "next call, " + change;
        }
        log.add(figures.put(Figure.TIME, callBegan + time).build(change));
      }
    } catch (JsonParseException e) {
      if (!isAtEnd(json)) {
        throw e;
      }
    }
  }

  /** Whether the parser failed for want of more text. */
  private static boolean isAtEnd(JsonParser json) throws IOException {
    return !json.getParsingContext().inRoot()
        && json.releaseBuffered(OutputStream.nullOutputStream()) == 0
        && json.getInputSource() instanceof InputStream rest
        && rest.read() < 0;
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
      json.skipChildren();
    }
    return change;
  }
}
