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
import java.util.Optional;
import org.steadycall.congestion.Threshold;
import org.steadycall.transport.clock.NtpServer;

/** Settings as one JSON object. */
final class SettingsFormat {
  private static final String VERSION = "1";

  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_TRAILING_COMMA).build();

  private SettingsFormat() {}

  /** Reads UTF-8, UTF-16 or UTF-32. Throws {@link IllegalArgumentException} with line and cause. */
  static Settings parse(byte[] file) {
    try (JsonParser json = JSON.createParser(file)) {
      try {
        return read(json);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "line " + json.currentLocation().getLineNr() + ": " + e.getMessage(), e);
      } catch (JsonProcessingException e) {
        throw new IllegalArgumentException(
            "line "
                + json.currentLocation().getLineNr()
                + ": It is not valid JSON in UTF-8 or UTF-16.",
            e);
      }
    } catch (IOException e) {
      throw new IllegalArgumentException("line 1: It is not text in UTF-8 or UTF-16.", e);
    }
  }

  private static Settings read(JsonParser json) throws IOException {
    Settings settings = Settings.DEFAULTS;
    JsonToken first = json.nextToken();
    while (first == JsonToken.START_OBJECT && json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      if (!json.nextToken().isScalarValue()) {
        throw new IllegalArgumentException("\"" + name + "\" must be a number or text.");
      }
      settings = with(settings, name, value(json));
    }
    if (first != null && (first != JsonToken.START_OBJECT || json.nextToken() != null)) {
      throw new IllegalArgumentException("It must be one JSON object.");
    }
    return settings;
  }

  /** A number in its plainest form, however it was written. Null and blank text are no value. */
  private static Optional<String> value(JsonParser json) throws IOException {
    if (json.currentToken().isNumeric() && Double.isFinite(json.getDoubleValue())) {
      return Optional.of(
          BigDecimal.valueOf(json.getDoubleValue()).stripTrailingZeros().toPlainString());
    }
    return Optional.ofNullable(json.getValueAsString())
        .map(String::strip)
        .filter(text -> !text.isEmpty());
  }

  private static Settings with(Settings settings, String name, Optional<String> value) {
    return switch (name) {
      case "version" -> {
        if (!value.orElse(VERSION).equals(VERSION)) {
          throw new IllegalArgumentException("It is for another version of Steadycall.");
        }
        yield settings;
      }
      case "threshold_ms" -> settings.withThreshold(Settings.parseThreshold(value.orElse("auto")));
      case "camera" -> settings.withCamera(value);
      case "microphone" -> settings.withMicrophone(value);
      case "speaker" -> settings.withSpeaker(value);
      case "voice_processing" ->
          settings.withVoiceProcessing(Settings.parseVoiceProcessing(value.orElse("on")));
      case "ntp_server" -> settings.withNtpServer(value.map(NtpServer::parse));
      default -> throw new IllegalArgumentException("There is no setting called \"" + name + "\".");
    };
  }

  static String format(Settings settings) throws IOException {
    var text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeNumberField("version", Integer.parseInt(VERSION));
      if (settings.threshold() instanceof Threshold.Fixed fixed) {
        json.writeNumberField("threshold_ms", fixed.delay().toMillis());
      } else {
        json.writeStringField("threshold_ms", "auto");
      }
      json.writeStringField("camera", settings.camera().orElse(null));
      json.writeStringField("microphone", settings.microphone().orElse(null));
      json.writeStringField("speaker", settings.speaker().orElse(null));
      json.writeBooleanField("voice_processing", settings.voiceProcessing());
      json.writeStringField(
          "ntp_server", settings.ntpServer().map(NtpServer::toString).orElse(null));
      json.writeEndObject();
    }
    return text + "\n";
  }
}
