package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.connections.impl.DBusConnectionBuilder;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.types.UInt32;
import org.freedesktop.dbus.types.Variant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.steadycall.app.cli.Run;
import org.steadycall.app.desktop.DesktopNotifications;
import org.steadycall.app.desktop.ReadOnlyProperties;
import org.steadycall.app.desktop.StatusNotifierTray;

/**
 * The window on a desktop whose tray and notifications are the test's, on a session bus of its own.
 */
@Execution(ExecutionMode.CONCURRENT)
public class TrayTest {
  private static final String WATCHER = "org.kde.StatusNotifierWatcher";

  @TempDir Path folder;
  private final BlockingQueue<String> seen = new LinkedBlockingQueue<>();
  private final BlockingQueue<String> icons = new LinkedBlockingQueue<>();
  private volatile String icon;
  private volatile boolean acceptsAtOnce;
  private Processes processes;
  private DBusConnection bus;

  public final class Panel implements StatusNotifierTray.Watcher, ReadOnlyProperties {
    @Override
    public String getObjectPath() {
      return "/StatusNotifierWatcher";
    }

    @Override
    public void register(String service) {
      icon = service;
      icons.add(service);
    }

    @Override
    public Map<String, Variant<?>> GetAll(String name) {
      return Map.of("IsStatusNotifierHostRegistered", new Variant<>(true));
    }
  }

  public final class Notifications implements DesktopNotifications.Service {
    @Override
    public String getObjectPath() {
      return "/org/freedesktop/Notifications";
    }

    @Override
    public UInt32 show(
        String program,
        UInt32 replaces,
        String iconName,
        String summary,
        String body,
        List<String> actions,
        Map<String, Variant<?>> hints,
        int timeout) {
      seen.add(summary);
      var id = new UInt32(actions.size());
      if (acceptsAtOnce && actions.contains("accept")) {
        press(id, "accept");
      }
      return id;
    }

    /** The press overtakes the reply that tells the program the notification's number. */
    private void press(UInt32 id, String action) {
      try {
        bus.sendMessage(new ActionInvoked(getObjectPath(), id, action));
      } catch (DBusException e) {
        throw new AssertionError(e);
      }
    }

    @Override
    public void withdraw(UInt32 id) {
      seen.add("withdrawn");
    }
  }

  @BeforeEach
  void start() throws Exception {
    Processes.require("Xvfb", "dbus-daemon", "dbus-send");
    processes = new Processes(folder);
    Path config =
        Files.writeString(
            folder.resolve("bus.conf"),
            """
        <busconfig><listen>unix:path=%s</listen>
        <policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>
        """
                .formatted(folder.resolve("bus")));
    Process daemon =
        processes.talkTo(
            "dbus", "dbus-daemon", "--nofork", "--print-address", "--config-file", config);
    bus =
        DBusConnectionBuilder.forAddress(daemon.inputReader().readLine()).withShared(false).build();
    bus.exportObject(new Panel());
    bus.exportObject(new Notifications());
    bus.requestBusName("org.freedesktop.Notifications");
  }

  @AfterEach
  void stop() {
    if (bus != null) {
      bus.disconnect();
    }
    if (processes != null) {
      processes.close();
    }
  }

  private String askIcon(Object... request) throws Exception {
    return processes.run("dbus-send", "--print-reply", "--dest=" + icon, List.of(request));
  }

  @Test
  void aClosedWindowWaitsRingsAndComesBack() throws Exception {
    List<String> display = RemoteWindow.newDisplay(processes);
    var window =
        new RemoteWindow(
            processes,
            folder.resolve("desk"),
            display,
            List.of(),
            "--bind",
            "127.0.0.1",
            "--mic",
            Run.tone(folder));
    window.act("type welcome-name Desk", "press welcome-no");
    bus.requestBusName(WATCHER); // The panel starts late, as it may at login.
    icons.take();
    Processes.await(
        "the icon's status",
        () ->
            askIcon("/StatusNotifierItem", "org.freedesktop.DBus.Properties.GetAll", "string:")
                .contains("Ready for calls"));
    assertThat(
            askIcon(
                "/MenuBar",
                "com.canonical.dbusmenu.GetLayout",
                "int32:0",
                "int32:-1",
                "array:string:"))
        .contains("Open Steadycall", "Do not disturb", "Quit");
    for (String status : List.of("Do not disturb is on", "Ready for calls")) {
      askIcon(
          "/MenuBar",
          "com.canonical.dbusmenu.Event",
          "int32:2",
          "string:clicked",
          "variant:int32:0",
          "uint32:0");
      Processes.await(
          status,
          () ->
              askIcon("/StatusNotifierItem", "org.freedesktop.DBus.Properties.GetAll", "string:")
                  .contains(status));
    }
    window.act("press open-tester", "press test-call", "picture remote");
    window.awaitText("timer", "0:01");
    window.act(
        "press hang-up",
        "see copy",
        "choose preset Mobile",
        "see emulated",
        "press home-mute",
        "close copy");
    assertThat(seen.take()).contains("still there for calls");
    Path maps = Path.of("/proc/" + window.process.pid() + "/maps");
    Processes.await(
        "the toolkit's memory to be given back",
        () -> !Files.readString(maps).contains("libglass"));
    icons.take();
    Processes.await(
        "the link", () -> processes.log("desk/steadycall.log").split("Listening", -1).length > 2);

    Run missed = Run.headless(folder.resolve("home"), "", "call", window.link(), "--name", "Home");
    assertThat(seen.take()).isEqualTo("Call from \"Home\" (not a known contact)");
    window.act("see accept");
    missed.stop();
    assertThat(List.of(seen.take(), seen.take()))
        .containsExactly("withdrawn", "Missed call from \"Home\" (not a known contact)");
    Processes.await(
        "the window to be put away again", () -> window.attempt("see preview").isEmpty());

    Processes.await("the second restart", () -> icons.poll() != null);
    Processes.await(
        "the icon to stand out",
        () ->
            askIcon(
                    "/StatusNotifierItem",
                    "org.freedesktop.DBus.Properties.Get",
                    "string:",
                    "string:Status")
                .contains("NeedsAttention"));
    processes.run(
        display,
        Processes.steadycall(),
        "open",
        "--config-dir",
        folder.resolve("desk"),
        "--",
        "steadycall://meet?broker=ws://127.0.0.1:9#" + "A".repeat(22) + "." + "A".repeat(43));
    window.awaitText("allow", "Call");
    window.act("press refuse", "see missed-calls", "see emulated", "see export-csv");

    acceptsAtOnce = true;
    Process guest =
        processes.start(
            "guest",
            Processes.steadycall(),
            List.of("call", window.link(), "--headless", "--bind", "127.0.0.1"),
            List.of(
                "--camera", "pattern", "--size", "160x90", "--mic", "none", "--speaker", "none"),
            List.of("--config-dir", folder.resolve("home")));
    assertThat(seen.take()).isEqualTo("Call from a guest (not a known contact)");
    Processes.await("the mute to be kept", () -> processes.log("guest").contains("is muted"));

    // The call ends while the user is asked whether to hang up and quit.
    window.act("see hang-up");
    askIcon(
        "/MenuBar",
        "com.canonical.dbusmenu.Event",
        "int32:3",
        "string:clicked",
        "variant:int32:0",
        "uint32:0");
    window.awaitText("allow", "Hang up");
    guest.destroy();
    assertThat(guest.waitFor()).as(processes.log("guest")).isZero();
    assertThat(window.process.waitFor()).isZero();
    assertThat(processes.log("desk/errors") + processes.log("desk/steadycall.log"))
        .doesNotContain("Exception", "fault");
  }
}
