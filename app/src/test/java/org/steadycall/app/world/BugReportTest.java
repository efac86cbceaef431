package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.app.world.Processes.await;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** What a real process leaves in the log for a bug report. */
class BugReportTest extends OneMachine {
  @Test
  void theLogHasEachChangeEachRefusedCallAndTheCauseOfADeviceFailure() throws Exception {
    Path script =
        Files.writeString(folder.resolve("script.txt"), "at 0.5 s: threshold 75\nat 1 s: mute\n");
    host("--log", folder.resolve("report"), "--script", script, "--speaker", "default");
    guest();
    await("the log", () -> Files.exists(folder.resolve("report")));
    awaitSaid("report", "Changed: mute on.");
    assertThat(end("second", "call", link()).waitFor()).isEqualTo(1);
    awaitSaid("report", "A call was refused, since another call is on.");
    assertThat(processes.log("report")).contains("Changed: threshold 75.", "No speaker was found");
  }
}
