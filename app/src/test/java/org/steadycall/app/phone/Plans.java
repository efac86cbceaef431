package org.steadycall.app.phone;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.steadycall.app.cli.Run;
import org.steadycall.app.conversation.Errands;
import org.steadycall.app.devices.DeviceOptions;
import org.steadycall.app.events.Switches;
import org.steadycall.app.launch.Plan;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.app.settings.LocalUser;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.settings.WindowPreferences;
import org.steadycall.app.tuning.Script;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.picture.PictureSize;

/** Plans on loopback, with the test pattern for a camera and a tone for a microphone. */
public final class Plans {
  private Plans() {}

  public static Plan of(
      Plan.Task task,
      Path folder,
      PictureSize size,
      Optional<TimeDelta> duration,
      UnaryOperator<Settings> change)
      throws IOException {
    var config = new ConfigFolder(folder);
    return new Plan(
        task,
        new PhoneOptions(
            new LocalUser(
                config.identity(),
                config,
                LocalUser.Mode.WINDOW,
                Optional.empty(),
                Optional.empty()),
            Optional.of(InetAddress.getLoopbackAddress()),
            new DeviceOptions(size, size, Switches.USUAL, Set.of(), Optional.empty()),
            new PhoneOptions.Outputs(Optional.empty(), size, Optional.empty()),
            new PhoneOptions.Trial(duration, Script.NONE, TimeDelta.ZERO),
            Errands.NONE,
            PhoneOptions.Company.USUAL),
        Tuning.USUAL,
        change.apply(
            Settings.DEFAULTS
                .withPreferences(WindowPreferences.USUAL.withWelcomed(true))
                .withCamera(Optional.of("pattern"))
                .withMicrophone(Optional.of(Run.tone(folder).toString()))
                .withSpeaker(Optional.of("none"))));
  }
}
