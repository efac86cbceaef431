package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The program may write files of no more than 1 KiB, as if the disk were full. */
class FullDiskTest {
  @Test
  void aSaveThatFailsKeepsTheOldFileAndLeavesNoOther(@TempDir Path folder) throws Exception {
    Processes.require("prlimit");
    Path stats =
        Files.writeString(
            folder.resolve("a.jsonl"), "{\"version\":1,\"t_s\":1,\"target_kbps\":500}\n");
    Path report =
        Files.writeString(
            Files.createDirectory(folder.resolve("out")).resolve("a.html"), "earlier");
    try (var processes = new Processes(folder)) {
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
    }
    assertThat(report).hasContent("earlier");
    assertThat(folder.resolve("out").toFile().list()).containsExactly("a.html");
  }
}
