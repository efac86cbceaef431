package org.steadycall.app.ui;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.steadycall.app.call.PhoneOptions;
import org.steadycall.app.call.Plan;
import org.steadycall.app.call.Switches;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.settings.UserException;
import org.steadycall.media.desktop.ProcessImage;

/**
 * A window that was put away gives back its memory by starting the program again, in the tray. All
 * that lasts is in the settings folder by then, but for the switches, which go in a system
 * property.
 */
public final class Restart {
  private static final String PROPERTY = "steadycall.inTray";

  private Restart() {}

  /** The switches as they were left, if this run is such a restart. */
  public static Optional<Switches> resumed() {
    return Optional.ofNullable(System.getProperty(PROPERTY))
        .map(
            off ->
                Switches.USUAL
                    .withMuted(off.contains("microphone"))
                    .withCameraOff(off.contains("camera")));
  }

  /** A run that writes files would start them again. */
  static boolean suits(Plan plan) {
    PhoneOptions options = plan.options();
    Settings settings = plan.settings();
    return ProcessImage.canBeReplaced()
        && !options.writesFiles()
        && settings
            .speaker()
            .filter(name -> name.toLowerCase(Locale.ROOT).endsWith(".wav"))
            .isEmpty();
  }

  static void inTray(Switches switches) {
    try {
      ProcessImage.replace(
          PROPERTY,
          (switches.muted() ? "microphone," : "") + (switches.cameraOff() ? "camera" : ""));
    } catch (IOException e) {
      throw UserException.couldNot("stay in the tray", e);
    }
  }
}
