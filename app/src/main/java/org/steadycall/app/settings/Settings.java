package org.steadycall.app.settings;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.steadycall.congestion.Threshold;
import org.steadycall.transport.clock.NtpServer;

/**
 * What the user chose in the window.
 *
 * @param camera as {@code --camera} takes it; empty for the first that is found
 */
public record Settings(
    Threshold threshold, Optional<String> camera, Optional<NtpServer> ntpServer) {
  public static final Settings DEFAULTS =
      new Settings(Threshold.auto(), Optional.empty(), Optional.empty());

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

  public Settings withThreshold(Threshold threshold) {
    return new Settings(threshold, camera, ntpServer);
  }

  public Settings withCamera(Optional<String> camera) {
    return new Settings(threshold, camera, ntpServer);
  }

  public Settings withNtpServer(Optional<NtpServer> ntpServer) {
    return new Settings(threshold, camera, ntpServer);
  }
}
