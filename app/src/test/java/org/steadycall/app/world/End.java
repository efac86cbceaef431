package org.steadycall.app.world;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.steadycall.app.cli.Run;

/**
 * The program, run headless in a home. Its picture is small and its rate low, to spare the
 * processor. It is watched by what it prints and the video that it writes.
 */
final class End {
  final Process process;

  private final Path folder;

  End(Processes processes, Path folder, Home home, Servers servers, Object... arguments)
      throws IOException {
    this.folder = Files.createDirectories(folder);
    process =
        processes.start(
            folder.resolve("log").toString(),
            home.machine.enter(),
            Processes.steadycall(servers.trust()),
            "--headless",
            "--config-dir",
            folder,
            "--camera",
            "pattern",
            "--size",
            "160x90",
            "--max-rate",
            500,
            "--mic",
            "none",
            "--speaker",
            "none",
            "--video-out",
            folder.resolve("video"),
            "--invite-file",
            folder.resolve("link"),
            List.of(arguments));
  }

  /** The seconds until each has shown another frame. */
  static double secondsToVideo(End... ends) throws Exception {
    long began = System.nanoTime();
    List<Long> before = Stream.of(ends).map(End::shown).toList();
    for (int i = 0; i < ends.length; i++) {
      while (ends[i].shown() == before.get(i)) {
        assertThat(ends[i].process.isAlive()).as(ends[i].said()).isTrue();
        Thread.sleep(10);
      }
    }
    return (double) (System.nanoTime() - began) / 1e9;
  }

  String link() throws Exception {
    awaitSaid("Send this link");
    return Run.linkIn(folder.resolve("link"));
  }

  String said() throws IOException {
    return Files.readString(folder.resolve("log"));
  }

  void awaitSaid(String words) throws Exception {
    try {
      Processes.await(words, () -> !process.isAlive() || said().contains(words));
    } finally {
      // This shows all that was said, also when the wait has run out.
      assertThat(said()).contains(words);
    }
  }

  void answer(String reply) throws Exception {
    awaitSaid("Accept?");
    process.getOutputStream().write((reply + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  String safetyCode() throws Exception {
    awaitSaid("Safety code");
    return said().replaceFirst("(?s).*Safety code[^:]*: ([\\d ]+).*", "$1");
  }

  void assertWorked() throws Exception {
    assertThat(process.waitFor()).as(said()).isZero();
  }

  void assertFailed(String words) throws Exception {
    assertThat(process.waitFor()).as(said()).isOne();
    assertThat(said()).contains(words);
  }

  private long shown() {
    return folder.resolve("video").toFile().length() / (160 * 90 * 3 / 2);
  }
}
