package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.app.world.Processes.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.steadycall.app.cli.Run;

/** The program as it ships, on an X server of the test's own, with what real desktops have. */
class OddDesktopTest extends OneMachine {
  private List<String> display;

  @BeforeEach
  void startDisplay() throws Exception {
    Namespace.require("xdotool", "setxkbmap", "xrandr", "trayer");
    display = Processes.words(RemoteWindow.newDisplay(processes), machine.enter());
  }

  private RemoteWindow window(Object... options) throws IOException {
    return new RemoteWindow(
        processes,
        folder.resolve("desk"),
        display,
        List.of(),
        Processes.words("--bind", "127.0.0.1", List.of(options)).toArray());
  }

  /** The keys go by their places: 37 is Ctrl, and 40 and 26 are where a US keyboard has D and E. */
  @Test
  void shortcutsWorkOnAnyLayoutAndWhatTheyTurnOffIsOffAfterARestartAndARingInAnOldTray()
      throws Exception {
    processes.start("tray", display, "trayer", "--edge", "bottom");
    RemoteWindow window = window("--mic", Run.tone(folder));
    window.act("type welcome-name Desk", "press welcome-no", "picture preview");
    processes.run(
        display, "xdotool", "search", "--name", "^Steadycall$", "windowfocus", "--sync", "%@");
    for (String[] press :
        new String[][] {{"ru,us", "37+40", "muted"}, {"gr", "37+26", "camera_off"}}) {
      processes.run(display, "setxkbmap", press[0]);
      processes.run(display, "xdotool", "key", press[1]);
      await(
          press[2],
          () -> processes.log("desk/settings.json").contains('"' + press[2] + "\" : true"));
    }
    window.quit();

    window = window("--mic", Run.tone(folder), "--tray");
    String link = window.link();
    Path maps = Path.of("/proc/" + window.process.pid() + "/maps");
    await("the icon", () -> Files.readString(maps).contains("libawt_xawt"));
    Process guest =
        end("guest", "call", link, "--duration", 1, "--speaker", folder.resolve("heard.wav"));
    window.act("press accept");

    assertThat(guest.waitFor()).as(processes.log("guest")).isZero();
    assertThat(processes.log("guest")).contains("is muted", "camera is off", "Received  0 frames");
    assertThat(Run.loudestOf(folder.resolve("heard.wav"))).isLessThan(50);
  }

  @Test
  void theFirstLaunchOpensNoDeviceUntilTheUserHasBeenTold() throws Exception {
    Path config = Files.createDirectories(folder.resolve("desk"));
    Files.writeString(config.resolve("settings.json"), "{\"camera\": \"pattern\"}");
    var window =
        new RemoteWindow(
            processes, config, display, List.of(), List.of(), new Object[] {"--bind", "127.0.0.1"});
    window.link();
    window.awaitText("no-picture", "stays off");
    assertThat(window.attempt("picture preview")).isEmpty();

    window.act("type welcome-name Desk", "press welcome-no", "picture preview");
  }

  @Test
  void aSharedScreenIsFollowedAsItShrinksAndGrows() throws Exception {
    processes.set("DISPLAY", display.get(1).replace("DISPLAY=", ""));
    Process host = host("--share", "screen");
    Path stats = folder.resolve("call.jsonl");
    guest("--stats", stats);
    processes.run(
        display, "xrandr", "--newmode", "small", 0, 640, 640, 640, 640, 480, 480, 480, 480);
    processes.run(display, "xrandr", "--addmode", "screen", "small");

    for (String mode : List.of("1400x900", "small", "1400x900")) {
      processes.run(display, "xrandr", "--output", "screen", "--mode", mode);
      await(
          "a picture of " + mode,
          () ->
              Math.abs(lastShape(stats) - (mode.equals("small") ? 640 / 480.0 : 1400 / 900.0))
                  < 0.02);
    }
    assertThat(host.isAlive()).isTrue();
  }

  private static double lastShape(Path stats) throws IOException {
    return Pattern.compile("frameWidth\":(\\d+),\"inbound-rtp.frameHeight\":(\\d+),")
        .matcher(Files.exists(stats) ? Files.readString(stats) : "")
        .results()
        .map(size -> Double.parseDouble(size.group(1)) / Double.parseDouble(size.group(2)))
        .reduce((earlier, later) -> later)
        .orElse(0.0);
  }

  @Test
  void echoCancellationStartsThoughTheTemporaryFolderForbidsPrograms() throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    String report =
        processes.run(
            machine.enter(),
            "unshare",
            "--mount",
            "sh",
            "-ec",
            "mount -t tmpfs -o noexec none \"$0\"; exec \"$@\"",
            temporary,
            Processes.steadycall("-Djava.io.tmpdir=" + temporary),
            "doctor");

    assertThat(report).containsPattern("libwebrtc: +loaded");
  }
}
