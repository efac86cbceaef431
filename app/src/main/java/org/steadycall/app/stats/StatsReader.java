package org.steadycall.app.stats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steadycall.app.errors.UserException;
import org.steadycall.app.settings.JsonFaults;
import org.steadycall.lab.input.BadFileException;
import org.steadycall.lab.input.LineReader;

/**
 * Reads what {@link JsonLines} writes, a line at a time, so that a file of any size takes the same
 * memory.
 */
public final class StatsReader {
  /**
   * A log keeps every sample that has a change, so these are limited. It is one every five seconds
   * for ten hours.
   */
  private static final int MAX_CHANGES = 8000;

  /** Longer texts are cut, since they are kept. */
  private static final int MAX_TEXT = 1000;

  private static final int MAX_WORD = 24;

  /** Past any real figure, and still far from what a chart's arithmetic could overflow on. */
  private static final double MAX_VALUE = 1e15;

  private static final JsonFactory JSON = new JsonFactory();

  private static final Map<String, Figure> FIGURES =
      Stream.of(Figure.values())
          .collect(Collectors.toUnmodifiableMap(Figure::key, figure -> figure));

  private final Path file;
  private final CallLog log = new CallLog();
  private double callBegan;
  private int changes;

  private StatsReader(Path file) {
    this.file = file;
  }

  /**
   * Calls that follow each other in the file are laid end to end. Fields that are not known are
   * passed over, and so is a last line that was cut short. Throws {@link UserException}.
   */
  public static CallLog read(Path file) {
    if (!Files.exists(file)) {
      throw new UserException("There is no file " + file + ".");
    }
    try (var lines = new LineReader(file)) {
      return new StatsReader(file).readAll(lines);
    } catch (BadFileException e) {
      throw new UserException(String.valueOf(e.getMessage()), e);
    }
  }

  private CallLog readAll(LineReader lines) {
    for (Optional<String> line = lines.next(); line.isPresent(); line = lines.next()) {
      try {
        if (!line.get().isBlank()) {
          add(parse(line.get()));
        }
      } catch (IllegalArgumentException e) {
        if (lines.wasWhole() || lines.number() == 1) {
          throw new UserException(
              file
                  + ", line "
                  + lines.number()
                  + ": This is not a line of statistics, as --stats writes them: "
                  + e.getMessage()
                  + ".",
              e);
        }
      }
    }
    if (log.whole().samples().isEmpty()) {
      throw new UserException(file + " holds no statistics; did the call connect?");
    }
    return log;
  }

  private void add(Sample sample) {
    String change = sample.change();
    if (callBegan + sample.seconds() < log.seconds()) {
      callBegan = log.seconds();
      change = change.isEmpty() ? Period.NEXT_CALL : Period.NEXT_CALL + ", " + change;
    }
    if (!change.isEmpty() && ++changes > MAX_CHANGES) {
      throw new UserException(
          file + " has over " + MAX_CHANGES + " changes of settings; split it.");
    }
    log.add(sample.movedTo(callBegan + sample.seconds(), change));
  }

  /** Throws {@link IllegalArgumentException} with the cause, as a clause. */
  private static Sample parse(String line) {
    var figures = new Sample.Builder();
    var texts = new HashMap<String, String>();
    try (JsonParser json = JSON.createParser(line)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw new IllegalArgumentException("it is not a JSON object");
      }
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        JsonToken value = json.nextToken();
        if (FIGURES.containsKey(key) && value != JsonToken.VALUE_NULL) {
          if (!value.isNumeric() || Math.abs(json.getDoubleValue()) > MAX_VALUE) {
            throw new IllegalArgumentException(
                '"' + key + "\" is not a number that a call could have");
          }
          figures.put(FIGURES.get(key), json.getDoubleValue());
        } else if (value == JsonToken.VALUE_STRING) {
          // They are printed in a terminal, which a control character would steer.
          texts.put(key, json.getText().replaceAll("[\\h\\p{Cc}]", " ").strip());
        }
        json.skipChildren();
      }
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(JsonFaults.causeOf(e), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Sample sample = withTexts(figures, texts);
    if (!(sample.seconds() >= 0)) {
      throw new IllegalArgumentException("it has no \"t_s\" of 0 or more");
    }
    return sample;
  }

  private static Sample withTexts(Sample.Builder figures, Map<String, String> texts) {
    UnaryOperator<String> text = key -> cut(texts.getOrDefault(key, ""), MAX_TEXT);
    for (Status status : Status.values()) {
      figures.put(status, cut(text.apply(status.key()), MAX_WORD));
    }
    if (texts.containsKey(JsonLines.SETTINGS)) {
      figures.put(
          new Sample.Heading(
              text.apply(JsonLines.DATE),
              text.apply(JsonLines.PROGRAM),
              text.apply(JsonLines.SETTINGS)));
    }
    return figures.build(text.apply(JsonLines.CHANGE));
  }

  private static String cut(String text, int most) {
    return text.substring(0, Math.min(most, text.length()));
  }
}
