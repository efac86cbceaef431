package org.steadycall.app.cli;

import java.net.InetAddress;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.steadycall.app.devices.DeviceOptions;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.Switches;
import org.steadycall.app.launch.Plan;
import org.steadycall.app.phone.PhoneOptions;
import org.steadycall.app.settings.CertificateFiles;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.app.settings.Internet;
import org.steadycall.app.settings.LocalUser;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.settings.WindowPreferences;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.signalling.invite.BrokerLink;

/** Makes a run's plan of the options, over the saved settings. */
record Planner(Options options) {
  private static final PictureSize USUAL_SIZE = new PictureSize(1280, 720);
  private static final PictureSize LARGEST = new PictureSize(1920, 1080);

  Plan plan(Plan.Task task, ConfigFolder folder, Settings saved) {
    Optional<InetAddress> address = Optional.ofNullable(options.bind);
    Optional<String> savedCamera = saved.camera();
    if (task instanceof Plan.Demo) {
      // The demo is nothing without a picture, and never leaves this machine.
      boolean wantsNoCamera =
          savedCamera.equals(Optional.of("none"))
              || (options.headless && saved.preferences().cameraOff());
      savedCamera = wantsNoCamera ? Optional.of("pattern") : savedCamera;
      address =
          address
              .filter(given -> !given.isAnyLocalAddress())
              .or(() -> Optional.of(InetAddress.getLoopbackAddress()));
    }
    PictureSize usualSize = options.size != null ? options.size : USUAL_SIZE;
    Tuning tuning = options.tester.tuning(saved);
    return new Plan(
        task,
        new PhoneOptions(
            new LocalUser(
                folder.identity(),
                folder,
                mode(task),
                options.certificate.isEmpty()
                    ? folder.certificate()
                    : Optional.of(CertificateFiles.read(options.certificate)),
                Optional.ofNullable(options.call.acceptKey)),
            address,
            new DeviceOptions(
                usualSize,
                options.size != null ? options.size : LARGEST,
                switchesFor(task, saved.preferences()),
                unasked(task, saved.preferences()),
                Optional.ofNullable(options.call.record)),
            new PhoneOptions.Outputs(
                Optional.ofNullable(options.videoOut),
                usualSize,
                Optional.ofNullable(options.stats)),
            new PhoneOptions.Trial(
                Optional.ofNullable(options.duration),
                options.tester.script(tuning),
                options.clockOffset),
            options.call.errands(),
            options.call.company(
                options.headless && task instanceof Plan.Listen,
                !options.headless && !options.autoAccept)),
        tuning,
        new Settings(
            tuning.parameters().threshold(),
            options.camera != null ? Optional.of(options.camera) : savedCamera,
            options.call.background(saved.background()),
            Optional.ofNullable(options.mic).or(saved::microphone),
            Optional.ofNullable(options.speaker).or(saved::speaker),
            options.voiceProcessing != null
                ? options.voiceProcessing.on()
                : saved.voiceProcessing(),
            Optional.ofNullable(options.ntpServer).or(saved::ntpServer),
            options.name != null ? Peer.cleanName(options.name) : saved.name(),
            internetFor(task, saved.internet()),
            saved.preferences()));
  }

  /**
   * What the user turned off stays off. With no window there is no button, so naming a device turns
   * it on for that run.
   */
  private Switches switchesFor(Plan.Task task, WindowPreferences saved) {
    return options
        .call
        .switches()
        .withMuted(
            (saved.muted() || saved.pushToTalk()) && !(options.headless && options.mic != null))
        .withCameraOff(
            saved.cameraOff()
                && !(options.headless && (options.camera != null || task instanceof Plan.Demo)));
  }

  private Set<PhoneEvent.Part> unasked(Plan.Task task, WindowPreferences saved) {
    var devices = EnumSet.noneOf(PhoneEvent.Part.class);
    if (task instanceof Plan.Listen && !saved.welcomed()) {
      if (options.camera == null) {
        devices.add(PhoneEvent.Part.CAMERA);
      }
      if (options.mic == null) {
        devices.add(PhoneEvent.Part.MICROPHONE);
      }
    }
    return devices;
  }

  private LocalUser.Mode mode(Plan.Task task) {
    if (task instanceof Plan.Demo || (options.headless && !options.keepLink)) {
      return LocalUser.Mode.ONE_OFF;
    }
    return options.headless ? LocalUser.Mode.KEPT_LINK : LocalUser.Mode.WINDOW;
  }

  /**
   * A headless run uses no server that it is not given, and still hides an address that is to be
   * hidden. If it is given no broker, it can be called back at those of the link that it calls.
   */
  private Internet internetFor(Plan.Task task, Internet saved) {
    if (task instanceof Plan.Demo) {
      return Internet.NONE;
    }
    Internet given = Internet.NONE.withRelayOnly(saved.relayOnly());
    if (task instanceof Plan.Dial dial && dial.invite() instanceof BrokerLink brokerLink) {
      given = given.withBrokers(brokerLink.brokers()).withWanted(true);
    }
    return options.internet.over(options.headless ? given : saved);
  }
}
