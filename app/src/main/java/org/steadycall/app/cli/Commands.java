package org.steadycall.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.steadycall.app.desktop.Launch;
import org.steadycall.app.desktop.SingleInstance;
import org.steadycall.app.devices.Hardware;
import org.steadycall.app.diagnosis.Log;
import org.steadycall.app.diagnosis.ProblemReport;
import org.steadycall.app.files.OutputFile;
import org.steadycall.app.launch.Plan;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.ui.Desktop;
import org.steadycall.app.ui.Restart;
import org.steadycall.media.camera.Cameras;
import org.steadycall.media.camera.Source;
import org.steadycall.media.sound.Role;
import org.steadycall.text.UserException;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.signalling.guest.GuestPage;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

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
  @CommandLine.Spec CommandSpec spec = CommandSpec.create();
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

  @Command(name = "call", description = "Call a link, or a contact by name.")
  int dial(
      @CommandLine.Parameters(
              paramLabel = "LINK|NAME",
              description = "The link that the other side sent, or a contact's name.")
          String given) {
    return Restart.isUnderWay()
        ? listen()
        : carryOut(
            new Plan.Dial(
                asUsage(() -> ContactCommands.linkOf(given, () -> options.folder().contacts()))));
  }

  @Command(
      name = "open",
      description = "Open the window, which asks whether to call a link. A click on one does this.")
  int open(
      @CommandLine.Parameters(
              paramLabel = "LINK",
              arity = "0..1",
              description = "The link to offer.")
          Optional<String> link) {
    return inWindow(options.listen(), link);
  }

  @Command(name = "contacts", description = "List the contacts, and whether each can be called.")
  int contacts() {
    ContactCommands.list(options.folder().contacts()).forEach(terminal::say);
    return 0;
  }

  @Command(name = "guest-page", description = "Write the guest page's files, for hosting.")
  int guestPage(
      @CommandLine.Parameters(
              paramLabel = "DIR",
              description = "The folder, which is created if absent.")
          Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      if (!GuestPage.isIndex(OutputFile.headOf(folder.resolve(GuestPage.INDEX)))) {
        GuestPage.fileNames().stream()
            .map(folder::resolve)
            .filter(Files::exists)
            .findFirst()
            .ifPresent(
                taken -> {
                  throw new UserException(
                      taken
                          + " is not the guest page's, and will not be written over; name another folder.");
                });
      }
      for (String name : GuestPage.fileNames()) {
        new OutputFile(folder.resolve(name), terminal::tellOf, any -> true)
            .write(GuestPage.file(name));
      }
    } catch (IOException e) {
      throw UserException.couldNot("write the guest page to " + folder, e);
    }
    terminal.say(
        "The guest page is in "
            + folder
            + ". Serve it over HTTPS, and give its address as --guest-page.");
    return 0;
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

  /** Takes a value's refusal for a mistake on the command line. */
  private <T> T asUsage(Supplier<T> reader) {
    try {
      return reader.get();
    } catch (IllegalArgumentException e) {
      throw new CommandLine.ParameterException(spec.commandLine(), e.getMessage(), e);
    }
  }

  private int carryOut(Plan.Task task) {
    asUsage(() -> BrokerAddress.limited(options.internet.brokers));
    if (options.headless) {
      ConfigFolder folder = options.folder();
      try (Log log = options.openLog(folder)) {
        folder.settings().remark().ifPresent(terminal::complain);
        return new Headless(
                new Planner(options).plan(task, folder, folder.settings().read()),
                options.listen(),
                options.tester.junit(),
                terminal)
            .run();
      }
    }
    if (options.tester.junit != null
        && !(task instanceof Plan.Demo)
        && options.duration == null
        && options.tester.script == null) {
      throw new CommandLine.ParameterException(
          spec.commandLine(),
          "--junit is for a run of one call; add --headless, --duration or --script");
    }
    return inWindow(task, Optional.empty());
  }

  /** {@code offered} is a link that the user is to be asked about. */
  private int inWindow(Plan.Task task, Optional<String> offered) {
    if (Restart.isUnderWay()) {
      // The command line is that of the first start, and what it asked for has been done.
      options.tray = true;
      options.call.share = null;
      options.call.shareSound = false;
      return inWindow(options.listen(), new Launch(Launch.Action.WAIT, ""));
    }
    var launch =
        task instanceof Plan.Dial dial
            ? options.launchToCall(dial.invite())
            : new Launch(
                offered.isPresent()
                    ? Launch.Action.OFFER
                    : options.tray ? Launch.Action.WAIT : Launch.Action.SHOW,
                offered.orElse(""));
    return inWindow(task, launch);
  }

  private int inWindow(Plan.Task task, Launch launch) {
    return Desktop.run(() -> claimWindow(task, launch), fromMenu, options.tray)
        .map(summary -> terminal.conclude(summary, options.tester.junit()))
        .orElse(0);
  }

  /** Empty if a window that is already open has taken the launch. */
  private Optional<Desktop.Start> claimWindow(Plan.Task task, Launch launch) {
    ConfigFolder folder = options.folder();
    Optional<SingleInstance> instance =
        task instanceof Plan.Demo ? Optional.empty() : SingleInstance.claim(folder.path());
    if (instance.isEmpty()
        && !(task instanceof Plan.Demo)
        && !options.hasOwnJob()
        && SingleInstance.handOver(folder.path(), launch)) {
      return Optional.empty();
    }
    return Optional.of(startOf(task, folder, launch, instance));
  }

  /** A window can say what is wrong with the settings, and still make calls. */
  private Desktop.Start startOf(
      Plan.Task task, ConfigFolder folder, Launch launch, Optional<SingleInstance> instance) {
    Log log = options.openLog(folder);
    Settings saved;
    Optional<String> complaint;
    try {
      saved = folder.settings().read();
      complaint = folder.settings().remark();
    } catch (UserException e) {
      saved = folder.settings().cautiousDefaults();
      complaint =
          Optional.of(
              e.getMessage()
                  + " Until it is mended, the defaults are in use, with the camera and microphone off.");
    }
    return new Desktop.Start(
        new Planner(options).plan(task, folder, saved),
        options.listen(),
        launch,
        instance,
        complaint,
        log);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {ProblemReport.version()};
    }
  }
}
