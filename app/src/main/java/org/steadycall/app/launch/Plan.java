package org.steadycall.app.launch;

import java.nio.file.Path;
import java.util.Optional;
import org.steadycall.app.devices.DeviceControls;
import org.steadycall.app.devices.Hardware;
import org.steadycall.app.events.PhoneListener;
import org.steadycall.app.phone.Phone;
import org.steadycall.app.phone.PhoneOptions;
import org.steadycall.app.settings.LocalUser;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.media.camera.Source;
import org.steadycall.media.sound.Role;
import org.steadycall.transport.signalling.invite.CallLink;

/**
 * What a run of the program is to do, in a window or without one.
 *
 * @param settings the saved ones, under whatever the command line said
 */
public record Plan(Task task, PhoneOptions options, Tuning tuning, Settings settings) {
  /** What to do once the camera is settled. */
  public sealed interface Task {}

  /** Waits for a call. {@code port} is zero for any that is free. */
  public record Listen(int port, boolean autoAccept, Optional<Path> inviteFile, boolean inTray)
      implements Task {
    public Listen(int port, boolean autoAccept, Optional<Path> inviteFile) {
      this(port, autoAccept, inviteFile, false);
    }

    public void start(Phone phone) {
      phone.listen(port, inviteFile);
    }
  }

  public record Dial(CallLink invite) implements Task {}

  public record Demo() implements Task {}

  /** A phone with its camera starting. This takes a moment, and may throw. */
  public Phone newPhone(PhoneListener listener) {
    return newPhone(listener, Hardware.ofThisMachine());
  }

  public Phone newPhone(PhoneListener listener, Hardware hardware) {
    var phone = new Phone(hardware, options, tuning, listener);
    phone.setNtpServer(settings.ntpServer());
    phone.setPresence(settings.name(), settings.internet());
    // With no window, nothing would show why calls do not come.
    if (options.user().mode() == LocalUser.Mode.WINDOW && settings.preferences().doNotDisturb()) {
      phone.setDoNotDisturb(true);
    }
    phone.setAllowsCallBack(settings.preferences().allowsCallBack());
    DeviceControls devices = phone.devices();
    devices.setResting(startsInTray());
    devices.setBackground(settings.background());
    devices.setVoiceProcessing(settings.voiceProcessing());
    devices.use(Role.MICROPHONE, settings.microphone());
    devices.use(Role.SPEAKER, settings.speaker());
    devices.useCamera(
        settings.camera(),
        task instanceof Demo ? Optional.of(new Source.TestPattern()) : Optional.empty());
    return phone;
  }

  public void start(Phone phone) {
    if (task instanceof Listen listen) {
      listen.start(phone);
    } else if (task instanceof Dial dial) {
      phone.call(dial.invite());
    } else {
      phone.callDemo(false);
    }
  }

  /** Whether the run ends with its first call. */
  public boolean isForOneCall() {
    return task instanceof Demo || options.isForOneCall();
  }

  public boolean startsInTray() {
    return task instanceof Listen listen && listen.inTray() && !isForOneCall();
  }

  public boolean autoAccepts() {
    return task instanceof Listen listen && listen.autoAccept();
  }
}
