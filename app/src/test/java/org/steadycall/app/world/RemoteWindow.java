package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.steadycall.app.cli.Run;
import org.steadycall.app.ui.Puppet;

/** The program in its window, in a process of its own, worked through a {@link Puppet}. */
final class RemoteWindow {
  final Process process;
  private final Path folder;

  /** {@code where} are the words that run a command in its namespace and on its display. */
  RemoteWindow(
      Processes processes,
      Path folder,
      List<String> where,
      List<String> javaOptions,
      Object... arguments)
      throws IOException {
    this(
        processes,
        folder,
        where,
        javaOptions,
        List.of("--camera", "pattern", "--mic", "none"),
        arguments);
  }

  /** The same, with these options for the camera and the microphone. */
  RemoteWindow(
      Processes processes,
      Path folder,
      List<String> where,
      List<String> javaOptions,
      List<String> devices,
      Object[] arguments)
      throws IOException {
    this.folder = Files.createDirectories(folder);
    Files.deleteIfExists(folder.resolve("link"));

    process =
        processes.talkTo(
            folder.resolve("errors").toString(),
            where,
            Processes.program(Puppet.class, javaOptions.toArray()),
            "--config-dir",
            folder,
            devices,
            "--size",
            "160x90",
            "--speaker",
            "none",
            "--invite-file",
            folder.resolve("link"),
            List.of(arguments));
  }

  /** Starts an X server, and returns the words that run a command on it. */
  static List<String> newDisplay(Processes processes) throws IOException {
    Process server =
        processes.talkTo(
            "xvfb",
            "Xvfb",
            "-displayfd",
            1,
            "-screen",
            0,
            "1400x900x24",
            "-noreset",
            "-nolisten",
            "tcp");
    return List.of("env", "DISPLAY=:" + server.inputReader().readLine());
  }

  String link() throws Exception {
    return Run.linkIn(folder.resolve("link"));
  }

  /**
   * Returns the node's text in brackets, "yes" if it has none, or nothing if it is not to be seen.
   */
  String attempt(String action) throws IOException {
    process.outputWriter().write(action + "\n");
    process.outputWriter().flush();
    String answer = process.inputReader().readLine();
    assertThat(answer).as(Files.readString(folder.resolve("errors"))).startsWith("=");
    return answer.substring(1);
  }

  /** Does each as soon as its node is to be seen. */
  void act(String... actions) throws Exception {
    for (String action : actions) {
      Processes.await(action, () -> !attempt(action).isEmpty());
    }
  }

  void awaitText(String id, String words) throws Exception {
    Processes.await(words, () -> attempt("see " + id).contains(words));
  }

  void quit() throws InterruptedException {
    process.toHandle().destroy();
    process.waitFor();
  }
}
