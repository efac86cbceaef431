package org.steadycall.app.cli;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.steadycall.app.call.Plan;
import org.steadycall.app.devices.Hardware;
import org.steadycall.app.diagnosis.Log;
import org.steadycall.app.diagnosis.ProblemReport;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.settings.UserException;
import org.steadycall.app.ui.Desktop;
import org.steadycall.media.camera.Cameras;
import org.steadycall.media.camera.Source;
import org.steadycall.media.sound.Role;
import org.steadycall.transport.signalling.invite.CallLink;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The commands. With none, the program waits for a call in its window. */
@Command(
    name = "steadycall",
    description = "Peer-to-peer video calls that hold the delay you choose.",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Commands.Version.class,
    abbreviateSynopsis = true,
    sortOptions = false,
    usageHelpWidth = 100)
final class Commands implements Callable<Integer> {
  private final Terminal terminal;
  private final boolean fromMenu;

  @Mixin final Options options = new Options();

  /** {@code fromMenu} is whether the program was started as a menu entry would start it. */
  Commands(Terminal terminal, boolean fromMenu) {
    this.fromMenu = fromMenu;
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    return listen();
  }

  @Command(name = "demo", description = "Call this machine through an emulated link.")
  int demo() {
    return carryOut(new Plan.Demo());
  }

  @Command(name = "listen", description = "Wait for a call.")
  int listen() {
    return carryOut(options.listen());
  }

  @Command(name = "call", description = "Call a link.")
  int dial(
      @CommandLine.Parameters(
              paramLabel = "LINK",
              converter = Values.Link.class,
              description = "The link that the other side sent.")
          CallLink invite) {
    return carryOut(new Plan.Dial(invite));
  }

  @Command(name = "devices", description = "List the cameras, microphones and speakers.")
  int devices() {
    List<Source.Device> cameras = Cameras.list();
    terminal.say(cameras.isEmpty() ? "Cameras (no webcam was found)" : "Cameras");
    cameras.forEach(camera -> terminal.say("  " + camera.name() + "  (" + camera.id() + ")"));
    List.of("  pattern", "  screen", "  none").forEach(terminal::say);
    listSound("Microphones", Role.MICROPHONE);
    listSound("Speakers", Role.SPEAKER);
    return 0;
  }

  @Command(
      name = "doctor",
      description = "Print a problem report: versions, devices, libraries and the last call.")
  int doctor() {
    new ProblemReport(Hardware.ofThisMachine(), options.folder().log())
        .lines()
        .forEach(terminal::say);
    return 0;
  }

  private void listSound(String heading, Role role) {
    List<String> devices =
        Hardware.ofThisMachine().sound().list(role).devices().stream()
            .map(device -> device.label() + "  (" + device.id() + ")")
            .toList();
    terminal.say(devices.isEmpty() ? heading + " (none was found)" : heading);
    Stream.concat(
            devices.stream(), devices.isEmpty() ? Stream.of("none") : Stream.of("default", "none"))
        .forEach(name -> terminal.say("  " + name));
  }

  private int carryOut(Plan.Task task) {
    if (options.headless) {
      ConfigFolder folder = options.folder();
      try (Log log = options.openLog(folder)) {
        return new Headless(options.plan(task, folder, folder.settings()), terminal).run();
      }
    }
    return Desktop.run(() -> startOf(task), fromMenu).map(terminal::conclude).orElse(0);
  }

  /** A window can say what is wrong with the settings, and still make calls. */
  private Desktop.Start startOf(Plan.Task task) {
    ConfigFolder folder = options.folder();
    Log log = options.openLog(folder);
    Settings saved = Settings.DEFAULTS;
    Optional<String> complaint = Optional.empty();
    try {
      saved = folder.settings();
    } catch (UserException e) {
      complaint = Optional.of(e.getMessage() + " The defaults are in use until it is mended.");
    }
    return new Desktop.Start(
        options.plan(task, folder, saved), options.listen(), folder, complaint, log);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {ProblemReport.version()};
    }
  }
}
