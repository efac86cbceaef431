package org.steadycall.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real call whose link carries nothing for half of it. */
class DeadLinkTest {
  @TempDir Path folder;

  @Test
  void itIsHalfFrozenHasNoDelayAndMissesItsLimits() throws Exception {
    Path script =
        Files.writeString(
            folder.resolve("limits"),
            """
        at 8 s: hang up
        expect freezes <= 0
        expect delay-p95 <= 5000 ms
        expect loss <= 100 from 6 s
        expect frozen-share >= 35
        expect frozen-share <= 65
        expect frozen-share >= 99 from 5.5 s
        expect frozen-share <= 100 from 5.5 s
        expect delay-p95 <= 5000 ms to 3.5 s
        """);
    Path stats = folder.resolve("call.jsonl");
    Run demo =
        Run.headless(
            folder,
            "",
            "demo",
            "--link",
            "capacity=700, 0 at 4 s, 700 at 60 s delay=25",
            "--script",
            script,
            "--stats",
            stats);

    assertThat(demo.exitCode()).as(demo.err()).isEqualTo(3);
    assertThat(
            demo.out()
                .lines()
                .filter(line -> line.matches("(Kept|Missed) .*"))
                .map(line -> line.startsWith("Kept")))
        .as(demo.out())
        .containsExactly(false, false, false, true, true, true, true, true);
    assertThat(Files.readAllLines(stats))
        .last()
        .asString()
        .doesNotContain(
            "owd_ms", "\"loss\"", "received_kbps", "inbound_loss", "capture_to_screen_ms");
  }
}
