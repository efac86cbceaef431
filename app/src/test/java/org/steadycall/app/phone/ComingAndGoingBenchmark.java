package org.steadycall.app.phone;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.steadycall.app.cli.Run;

/**
 * Has a third person join and leave a call of two, and prints what each of the two processes holds:
 * {@code ComingAndGoingBenchmark LAUNCHER JOINS}. Linux only.
 */
public final class ComingAndGoingBenchmark {
  private final String launcher;
  private final Path folder = Files.createTempDirectory("coming-and-going");

  private ComingAndGoingBenchmark(String launcher) throws IOException {
    this.launcher = launcher;
    Run.tone(folder);
  }

  public static void main(String[] arguments) throws Exception {
    new ComingAndGoingBenchmark(arguments[0]).run(Integer.parseInt(arguments[1]));
  }

  private void run(int joins) throws Exception {
    Process host =
        start(
            "host",
            "listen",
            "--auto-accept",
            "--people",
            "4",
            "--invite-file",
            folder.resolve("link").toString());
    String link = Run.linkIn(folder.resolve("link"));
    Process member = start("member", "call", link);
    try {
      for (int join = 1; join <= joins; join++) {
        assertThat(start("visitor-" + join, "call", link, "--duration", "2").waitFor()).isZero();
        assertThat(folder.resolve("visitor-" + join + ".log"))
            .content()
            .contains("Peer      host", "Peer      member");
        if (join % 5 == 0) {
          Thread.sleep(1000);
          System.out.printf(
              "%3d joins. Host: %s. Member: %s.%n", join, holdings(host), holdings(member));
        }
      }
    } finally {
      List.of(host, member).forEach(Process::destroy);
    }
  }

  private Process start(String name, String... arguments) throws IOException {
    var command =
        new ArrayList<>(
            List.of(
                launcher,
                "--headless",
                "--bind",
                "127.0.0.1",
                "--name",
                name,
                "--config-dir",
                folder.resolve(name).toString(),
                "--size",
                "640x360",
                "--camera",
                "pattern",
                "--mic",
                folder.resolve("tone.wav").toString(),
                "--speaker",
                folder.resolve(name + ".wav").toString()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve(name + ".log").toFile())
        .start();
  }

  private static String holdings(Process process) throws IOException {
    Path proc = Path.of("/proc", String.valueOf(process.pid()));
    long kilobytes =
        Long.parseLong(
            Files.readString(proc.resolve("status"))
                .replaceFirst("(?s).*VmRSS:\\s+(\\d+).*", "$1"));
    return "%d threads, %d files, %d MB"
        .formatted(
            proc.resolve("task").toFile().list().length,
            proc.resolve("fd").toFile().list().length,
            kilobytes / 1000);
  }
}
