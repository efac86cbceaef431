package org.steadycall.app.settings;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.steadycall.lab.input.TextFile;

/** What the JSON files of the settings folder have in common. */
final class JsonFile {
  private static final int VERSION = 1;
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_TRAILING_COMMA).build();

  /** Takes one field. The parser stands at its value, and is left at that value's end. */
  interface FieldReader<T> {
    T with(T soFar, String name, JsonParser json) throws IOException;
  }

  interface FieldWriter {
    void write(JsonGenerator json) throws IOException;
  }

  private JsonFile() {}

  /** Reads any ordinary encoding. A file that is absent or empty gives {@code empty}. */
  static <T> T read(Path file, T empty, FieldReader<T> fields) {
    try {
      return Files.exists(file) ? parse(Files.readAllBytes(file), empty, fields) : empty;
    } catch (IOException e) {
      throw UserException.couldNot("read " + file, e);
    } catch (IllegalArgumentException e) {
      throw new UserException(file + ", " + e.getMessage(), e);
    }
  }

  static void write(Path file, FieldWriter fields) {
    var text = new StringWriter();
    try {
      try (JsonGenerator json = JSON.createGenerator(text).useDefaultPrettyPrinter()) {
        json.writeStartObject();
        json.writeNumberField("version", VERSION);
        fields.write(json);
        json.writeEndObject();
      }
      PrivateFile.replace(file, text + "\n");
    } catch (IOException e) {
      throw UserException.couldNot("save " + file, e);
    }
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

  private static <T> T parse(byte[] file, T empty, FieldReader<T> fields) throws IOException {
    try (JsonParser json = JSON.createParser(TextFile.decode(file).replace("\uFEFF", ""))) {
      try {
        return readObject(json, empty, fields);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "line " + json.currentLocation().getLineNr() + ": " + e.getMessage(), e);
      } catch (JsonProcessingException e) {
        throw new IllegalArgumentException(
            "line " + json.currentLocation().getLineNr() + ": It is not valid JSON.", e);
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
    if (first != null && (first != JsonToken.START_OBJECT || json.nextToken() != null)) {
      throw new IllegalArgumentException("It must be one JSON object.");
    }
    return read;
  }
}
