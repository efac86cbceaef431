package org.steadycall.app.settings;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringWriter;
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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.steadycall.app.errors.UserException;
import org.steadycall.app.files.AtomicFile;
import org.steadycall.lab.input.BadFileException;
import org.steadycall.lab.input.TextFile;

/** What the JSON files of the settings folder have in common. */
final class JsonFile {
  private static final int VERSION = 1;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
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

  interface FieldWriter {
    void write(JsonGenerator json) throws IOException;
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
      String text = text(file);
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

  /** All of a small text file of the user's. */
  static String text(Path file) {
    try {
      return TextFile.whole(file);
    } catch (BadFileException e) {
      throw new UserException(String.valueOf(e.getMessage()), e);
    }
  }

  /** The value that the parser stands at, as JSON. */
  static String copyOfValue(JsonParser json) throws IOException {
    var text = new StringWriter();
    try (JsonGenerator copy = JSON.createGenerator(text)) {
      copy.copyCurrentStructure(json);
    }
    return text.toString();
  }

  static void write(Path file, FieldWriter fields) {
    try {
      AtomicFile.replace(file, text(fields));
    } catch (IOException e) {
      throw UserException.couldNot("save " + file, e);
    }
  }

  static void createIfAbsent(Path file, FieldWriter fields) {
    try {
      AtomicFile.createIfAbsent(file, text(fields));
    } catch (IOException e) {
      throw UserException.couldNot("save " + file, e);
    }
  }

  private static String text(FieldWriter fields) throws IOException {
    var text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeNumberField("version", VERSION);
      fields.write(json);
      json.writeEndObject();
    }
    return text + "\n";
  }

  /**
   * Reads a file whose one field is a list of flat objects. {@code entry} is given the fields that
   * have a value.
   */
  static <T> List<T> readList(Path file, String list, Function<Map<String, String>, T> entry) {
    return read(
        file,
        List.of(),
        (soFar, field, json) -> {
          if (!field.equals(list) || !json.isExpectedStartArrayToken()) {
            throw new IllegalArgumentException(
                "It must have only a version and a list called \"" + list + "\".");
          }
          var found = new ArrayList<T>();
          while (json.nextToken() != JsonToken.END_ARRAY) {
            found.add(entry.apply(flatObject(json)));
          }
          return found;
        });
  }

  static void writeList(Path file, String list, List<FieldWriter> entries) {
    write(
        file,
        json -> {
          json.writeArrayFieldStart(list);
          for (FieldWriter entry : entries) {
            json.writeStartObject();
            entry.write(json);
            json.writeEndObject();
          }
          json.writeEndArray();
        });
  }

  static void writeIfPresent(JsonGenerator json, String field, Optional<?> value)
      throws IOException {
    if (value.isPresent()) {
      json.writeStringField(field, value.get().toString());
    }
  }

  static Instant parseTime(String field, String text) {
    try {
      return TIME.parse(text, Instant::from);
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(
          '"' + field + "\" is a time such as 2030-01-31T09:30:00Z.", e);
    }
  }

  private static Map<String, String> flatObject(JsonParser json) throws IOException {
    var fields = new HashMap<String, String>();
    boolean isObject = json.isExpectedStartObjectToken();
    while (isObject && json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      json.nextToken();
      value(json).ifPresent(text -> fields.put(name, text));
    }
    return fields;
  }

  /** A number in its plainest form, however it was written. Null and blank text are no value. */
  static Optional<String> value(JsonParser json) throws IOException {
    if (!json.currentToken().isScalarValue()) {
      throw new IllegalArgumentException(
          "\"" + json.currentName() + "\" must be a number or text.");
    }
    if (json.currentToken().isNumeric() && Double.isFinite(json.getDoubleValue())) {
      return Optional.of(
          BigDecimal.valueOf(json.getDoubleValue()).stripTrailingZeros().toPlainString());
    }
    return Optional.ofNullable(json.getValueAsString())
        .map(String::strip)
        .filter(text -> !text.isEmpty());
  }

  private static <T> T parse(String text, T empty, FieldReader<T> fields) throws IOException {
    try (JsonParser json = JSON.createParser(text.stripTrailing())) {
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
      } else if (!value(json).map(String.valueOf(VERSION)::equals).orElse(true)) {
        throw new IllegalArgumentException("It is for another version of Steadycall.");
      }
    }
    if (first != JsonToken.START_OBJECT || json.nextToken() != null) {
      throw new IllegalArgumentException("It must be one JSON object.");
    }
    return read;
  }
}
