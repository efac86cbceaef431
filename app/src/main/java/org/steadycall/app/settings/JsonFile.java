package org.steadycall.app.settings;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.files.AtomicFile;
import org.steadycall.text.TextFile;
import org.steadycall.text.UserException;

/**
 * What the JSON files of the settings folder have in common. They are read by jackson-jr, which
 * starts sooner than databind.
 */
final class JsonFile {
  private static final int VERSION = 1;
  private static final JSON MAPPER =
      JSON.builder(
              JsonFactory.builder()
                  .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .build())
          .enable(
              JSON.Feature.PRETTY_PRINT_OUTPUT,
              JSON.Feature.WRITE_NULL_PROPERTIES,
              JSON.Feature.USE_BIG_DECIMAL_FOR_FLOATS)
          .build();

  /**
   * RFC 3339, which allows a space for the T. What is left out is zero, and the zone is then UTC.
   */
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE)
          .optionalStart()
          .appendPattern("['T'][ ]")
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .appendPattern("[ ][XXX][X]")
          .optionalEnd()
          .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
          .parseDefaulting(ChronoField.OFFSET_SECONDS, 0)
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  /** Takes one field. The parser stands at its value, and is left at that value's end. */
  interface FieldReader<T> {
    T with(T soFar, String name, JsonParser json) throws IOException;
  }

  private JsonFile() {}

  /**
   * A file that is absent gives {@code empty}. One with nothing in it is refused, since a failed
   * save leaves that where a block or a choice was.
   */
  static <T> T read(Path file, T empty, FieldReader<T> fields) {
    try {
      if (Files.notExists(file, LinkOption.NOFOLLOW_LINKS)) {
        return empty;
      }
      String text = TextFile.whole(file);
      if (text.isBlank()) {
        throw new UserException(file + " is empty; restore it, or delete it to start anew.");
      }
      return parse(text, empty, fields);
    } catch (IOException e) {
      throw UserException.couldNot("read " + file, e);
    } catch (IllegalArgumentException e) {
      throw new UserException(file + ", " + e.getMessage(), e);
    }
  }

  static void write(Path file, Map<String, ?> fields) {
    try {
      AtomicFile.replace(file, text(fields));
    } catch (IOException e) {
      throw UserException.couldNot("save " + file, e);
    }
  }

  static void createIfAbsent(Path file, Map<String, ?> fields) {
    try {
      AtomicFile.createIfAbsent(file, text(fields));
    } catch (IOException e) {
      throw UserException.couldNot("save " + file, e);
    }
  }

  private static String text(Map<String, ?> fields) throws IOException {
    var all = new LinkedHashMap<String, Object>(Map.of("version", VERSION));
    all.putAll(fields);
    return MAPPER.asString(all) + "\n";
  }

  static Instant parseTime(String field, String text) {
    try {
      return TIME.parse(text, Instant::from);
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(
          '"' + field + "\" is a time such as 2030-01-31T09:30:00Z.", e);
    }
  }

  /** The value that the parser stands at, as maps, lists, numbers and texts. */
  static @Nullable Object valueAt(JsonParser json) throws IOException {
    return MAPPER.anyFrom(json);
  }

  /** A number in its plainest form, however it was written. Null and blank text are no value. */
  static Optional<String> plain(String name, @Nullable Object value) {
    if (value instanceof Map || value instanceof List) {
      throw new IllegalArgumentException("\"" + name + "\" must be a number or text.");
    }
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return Optional.of(
          BigDecimal.valueOf(number.doubleValue()).stripTrailingZeros().toPlainString());
    }
    return Optional.ofNullable(value)
        .map(any -> any.toString().strip())
        .filter(text -> !text.isEmpty());
  }

  private static <T> T parse(String text, T empty, FieldReader<T> fields) throws IOException {
    try (JsonParser json = MAPPER.getStreamingFactory().createParser(text.stripTrailing())) {
      try {
        return readObject(json, empty, fields);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "line " + json.currentLocation().getLineNr() + ": " + e.getMessage(), e);
      } catch (JsonProcessingException e) {
        throw new IllegalArgumentException(
            "line "
                + json.currentLocation().getLineNr()
                + ": It is not valid JSON: "
                + JsonFaults.causeOf(e)
                + ".",
            e);
      }
    }
  }

  private static <T> T readObject(JsonParser json, T empty, FieldReader<T> fields)
      throws IOException {
    T read = empty;
    JsonToken first = json.nextToken();
    while (first == JsonToken.START_OBJECT && json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      json.nextToken();
      if (!name.equals("version")) {
        read = fields.with(read, name, json);
      } else if (!plain(name, valueAt(json)).map(String.valueOf(VERSION)::equals).orElse(true)) {
        throw new IllegalArgumentException("It is for another version of Steadycall.");
      }
    }
    if (first != JsonToken.START_OBJECT || json.nextToken() != null) {
      throw new IllegalArgumentException("It must be one JSON object.");
    }
    return read;
  }
}
