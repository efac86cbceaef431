package org.steadycall.app.settings;

import static org.steadycall.congestion.units.TimeDelta.millis;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.steadycall.congestion.Threshold;
import org.steadycall.text.Words;
import org.steadycall.transport.rtp.clock.NtpServer;

/**
 * What the user chose in the window. Each device is named as its option takes it, and is empty for
 * the usual one.
 *
 * @param voiceProcessing echo cancellation, noise suppression and gain control
 */
@RecordBuilder
public record Settings(
    Threshold threshold,
    Optional<String> camera,
    Optional<Background> background,
    Optional<String> microphone,
    Optional<String> speaker,
    boolean voiceProcessing,
    Optional<NtpServer> ntpServer,
    Optional<String> name,
    Internet internet,
    WindowPreferences preferences)
    implements SettingsBuilder.With {
  public static final Settings DEFAULTS =
      new Settings(
          Threshold.auto(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          true,
          Optional.empty(),
          Optional.empty(),
          Internet.NONE,
          WindowPreferences.USUAL);

  private static final Pattern MILLISECONDS =
      Pattern.compile("(?i)(-?\\d+(?:\\.\\d+)?)\\s*(?:ms)?");

  /**
   * Reads {@code auto} or milliseconds. Throws {@link IllegalArgumentException} with a sentence.
   */
  public static Threshold parseThreshold(String text) {
    Matcher number = MILLISECONDS.matcher(text.strip());
    if (number.matches()) {
      return Threshold.of(millis(Double.parseDouble(number.group(1))));
    }
    if (text.strip().equalsIgnoreCase("auto")) {
      return Threshold.auto();
    }
    throw new IllegalArgumentException("The threshold must be a number of milliseconds, or auto.");
  }

  /** As {@link #parseThreshold} takes it. */
  public static String format(Threshold threshold) {
    return threshold instanceof Threshold.Fixed fixed
        ? Words.number(fixed.delay().toMillis(), 3)
        : "auto";
  }

  /** Throws {@link IllegalArgumentException} with a sentence, which starts with {@code what}. */
  public static boolean parseOnOrOff(String what, String text) {
    if (!text.matches("(?i)on|off|true|false")) {
      throw new IllegalArgumentException(what + " must be on or off.");
    }
    return text.matches("(?i)on|true");
  }

  /**
   * Each field that differs. A text's value is left out, since it may be a name or hold a password.
   */
  public List<String> changesFrom(Settings before) {
    Map<String, ?> earlier = SettingsFormat.fieldsOf(before, Map.of());
    return SettingsFormat.fieldsOf(this, Map.of()).entrySet().stream()
        .filter(field -> !Objects.equals(field.getValue(), earlier.get(field.getKey())))
        .map(
            field ->
                field.getKey().replace('_', ' ')
                    + (field.getValue() instanceof Boolean || field.getValue() instanceof Number
                        ? " " + field.getValue()
                        : ""))
        .toList();
  }
}
