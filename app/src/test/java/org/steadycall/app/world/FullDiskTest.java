package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.app.world.Processes.await;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The size of the program's files is limited, as if the disk were full. */
class FullDiskTest extends OneMachine {
  @Test
  void aSaveThatFailsKeepsTheOldFileAndLeavesNoOther() throws Exception {
    Processes.require("prlimit");
    Path stats =
        Files.writeString(
            folder.resolve("a.jsonl"), "{\"version\":1,\"t_s\":1,\"target_kbps\":500}\n");
    Path report =
        Files.writeString(
            Files.createDirectory(folder.resolve("out")).resolve("a.html"), "earlier");

    Process app =
        processes.start(
            "app",
            "prlimit",
            "--fsize=1024",
            Processes.steadycall("-XX:-UsePerfData"),
            "report",
            stats,
            "--out",
            report);
    assertThat(app.waitFor()).isOne();
    assertThat(processes.log("app")).startsWith("Could not write").hasLineCount(1);
    assertThat(report).hasContent("earlier");
    assertThat(folder.resolve("out").toFile().list()).containsExactly("a.html");
  }

  @Test
  void aFullDiskEndsAHeadlessRunAndLeavesAFileThatPlays() throws Exception {
    Path recording = folder.resolve("full.mp4");
    Process host = host("--record", recording);
    guest("--camera", "pattern", "--size", "320x180");
    await("a second of it", () -> Files.exists(recording) && Files.size(recording) > 5000);

    processes.run("prlimit", "--pid", host.pid(), "--fsize=" + (Files.size(recording) + 20_000));

    assertThat(host.waitFor()).isOne();
    assertThat(processes.log("host")).contains("What was written so far still plays.");
    assertThat(
            processes
                .run("ffmpeg", "-v", "error", "-xerror", "-i", recording, "-f", "framecrc", "-")
                .lines()
                .filter(line -> line.startsWith("0,")))
        .hasSizeGreaterThan(5);
  }
}
