package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.app.world.Processes.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The program in its window, on an X server of the test's own. */
class DesktopTest {
  @TempDir Path folder;
  private Processes processes;
  private List<String> onDisplay;

  @BeforeEach
  void start() throws Exception {
    Processes.require("Xvfb", "xprintidle", "xprop");
    processes = new Processes(folder);
    onDisplay = RemoteWindow.newDisplay(processes);
  }

  @AfterEach
  void stop() {
    if (processes != null) {
      processes.close();
    }
  }

  @Test
  void aCallKeepsTheScreenOnAndEndsQuietlyWhenTheSystemStopsIt() throws Exception {
    Process app =
        processes.start(
            "app",
            onDisplay,
            Processes.steadycall(),
            "demo",
            "--size",
            "160x90",
            "--camera",
            "pattern",
            "--mic",
            "none",
            "--speaker",
            "none",
            "--log",
            folder.resolve("log"));
    await(
        "the call",
        () -> Files.exists(folder.resolve("log")) && processes.log("log").contains("Connected"));
    assertThat(processes.run(onDisplay, "xprop", "-name", "Steadycall", "WM_CLASS"))
        .contains("\"Steadycall\"");

    var longestIdle = new AtomicLong();
    await(
        "the idle time to start again",
        () -> idleMillis() < longestIdle.getAndAccumulate(idleMillis(), Math::max) - 1000);

    app.destroy();
    app.waitFor();
    assertThat(processes.log("app")).doesNotContain("Exception", "fault");
    assertThat(processes.log("log")).contains("Call ended.").doesNotContain("Exception");
  }

  /** The server blanks the screen when this reaches its timeout. */
  private long idleMillis() throws Exception {
    return Long.parseLong(processes.run(onDisplay, "xprintidle").strip());
  }
}
