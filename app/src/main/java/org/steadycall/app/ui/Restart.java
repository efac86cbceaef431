package org.steadycall.app.ui;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.steadycall.app.events.Switches;
import org.steadycall.app.files.AtomicFile;
import org.steadycall.app.launch.Plan;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.settings.SettingsFile;
import org.steadycall.app.stats.CallLog;
import org.steadycall.app.stats.JsonLines;
import org.steadycall.app.stats.StatsReader;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.media.desktop.ProcessImage;
import org.steadycall.text.UserException;
import org.steadycall.transport.events.Faults;

/**
 * A window that was put away gives back its memory by starting the program again, in the tray. This
 * is what it hands over, in drafts in the settings folder, so that the user notices nothing.
 *
 * @param settings those in force, where the window's changes stand over the command line
 */
public record Restart(Settings settings, Tuning tuning, Switches switches, CallLog lastCall) {
  private static final String PROPERTY = "steadycall.inTray";

  /** Whether this run is such a restart. */
  public static boolean isUnderWay() {
    return System.getProperty(PROPERTY) != null;
  }

  /** A run that writes files would start them again. */
  static boolean suits(Plan plan) {
    return ProcessImage.canBeReplaced()
        && !plan.options().writesFiles()
        && plan.settings()
            .speaker()
            .filter(name -> name.toLowerCase(Locale.ROOT).endsWith(".wav"))
            .isEmpty();
  }

  /**
   * Returns false if it could not be saved, or read back, and so the program must stay as it is.
   */
  boolean save(Path folder) {
    try {
      discard(folder);
      new SettingsFile(settingsIn(folder)).update(defaults -> settings);
      AtomicFile.replace(tuningIn(folder), tuning.format());
      AtomicFile.replace(
          callIn(folder),
          lastCall.whole().samples().stream().map(JsonLines::line).collect(joining()));
      return Tuning.parse(tuning.format()).format().equals(tuning.format());
    } catch (IOException | UserException | IllegalArgumentException e) {
      Faults.log(e);
      return false;
    }
  }

  /** Returns only by throwing. */
  void run() {
    try {
      ProcessImage.replace(
          PROPERTY,
          (switches.muted() ? "muted," : "")
              + (switches.cameraOff() ? "camera-off," : "")
              + (switches.music() ? "music" : ""));
    } catch (IOException e) {
      throw UserException.couldNot("stay in the tray", e);
    }
  }

  /** What was handed over, if this run is such a restart. It is there only once. */
  static Optional<Restart> take(Path folder) {
    if (!isUnderWay()) {
      return Optional.empty();
    }
    String on = System.getProperty(PROPERTY);
    try {
      var handedOver =
          new Restart(
              new SettingsFile(settingsIn(folder)).read(),
              Tuning.parse(Files.readString(tuningIn(folder))),
              new Switches(
                  on.contains("muted"),
                  on.contains("camera-off"),
                  Optional.empty(),
                  on.contains("music")),
              Files.size(callIn(folder)) == 0 ? new CallLog() : StatsReader.read(callIn(folder)));
      discard(folder);
      return Optional.of(handedOver);
    } catch (IOException e) {
      throw UserException.couldNot("stay in the tray", e);
    }
  }

  /** The first start's plan, as it stood when the window was closed. */
  Plan over(Plan first) {
    return new Plan(first.task(), first.options(), tuning, settings);
  }

  private static void discard(Path folder) throws IOException {
    for (Path file : List.of(settingsIn(folder), tuningIn(folder), callIn(folder))) {
      Files.deleteIfExists(file);
    }
  }

  private static Path settingsIn(Path folder) {
    return AtomicFile.draftIn(folder, "settings");
  }

  private static Path tuningIn(Path folder) {
    return AtomicFile.draftIn(folder, "tuning");
  }

  private static Path callIn(Path folder) {
    return AtomicFile.draftIn(folder, "call");
  }
}
