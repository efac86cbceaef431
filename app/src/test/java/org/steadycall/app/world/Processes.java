package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.steadycall.app.cli.Main;
import org.steadycall.app.phone.ColdStart;

/** The programs that one test has started. Closing it ends them all. */
final class Processes implements AutoCloseable {
  private static final int LAST_LINES = 6;

  private final Path folder;
  private final Deque<Process> started = new ArrayDeque<>();
  private final Map<String, String> environment = new HashMap<>();
  private final Set<String> logs = new LinkedHashSet<>();

  Processes(Path folder) {
    this.folder = folder;
    environment.put("HOME", folder.toString());
    environment.put("TMPDIR", folder.toString());
    environment.put("XDG_CONFIG_HOME", folder.toString());
    environment.put("XDG_RUNTIME_DIR", folder.toString());
    environment.put("DBUS_SESSION_BUS_ADDRESS", "unix:path=" + folder.resolve("bus"));
    environment.put("PULSE_SERVER", "unix:" + folder.resolve("pulse.socket"));
  }

  /** For the programs that are started from now on. */
  void set(String variable, String value) {
    environment.put(variable, value);
  }

  static List<String> words(Object... parts) {
    return Stream.of(parts)
        .flatMap(part -> part instanceof List<?> list ? list.stream() : Stream.of(part))
        .map(String::valueOf)
        .toList();
  }

  /**
   * Skips the test where these commands are missing. In CI, where all must run, it fails instead.
   */
  static void require(String... commands) throws InterruptedException {
    require(succeeds("which", List.of(commands)), String.join(", ", commands));
  }

  static void require(boolean isThere, String what) {
    String need = "This test needs " + what + ".";
    assumeTrue(isThere || System.getenv("CI") != null, need);
    assertThat(isThere).as(need).isTrue();
  }

  static boolean succeeds(Object... command) throws InterruptedException {
    try {
      return new ProcessBuilder(words(command))
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .waitFor()
          == 0;
    } catch (IOException notInstalled) {
      return false;
    }
  }

  /** Steadycall from this build, with the options that the launcher gives Java. */
  static List<String> steadycall(Object... javaOptions) {
    return program(ColdStart.class, javaOptions);
  }

  /** The same with its warm-up, for a test that judges sound or timing. */
  static List<String> warmSteadycall() {
    return program(Main.class);
  }

  static List<String> program(Class<?> main, Object... javaOptions) {
    return words(java(), List.of(javaOptions), ClassArchive.OPTIONS, main.getName());
  }

  static List<String> java() {
    return words(
        Path.of(System.getProperty("java.home"), "bin", "java"),
        "@" + Path.of("jvm.options").toAbsolutePath());
  }

  /** Its input and output are the caller's to use, and its errors go to a log. */
  Process talkTo(String log, Object... command) throws IOException {
    logs.add(log);
    return start(new ProcessBuilder(words(command)).redirectError(folder.resolve(log).toFile()));
  }

  Process start(String log, Object... command) throws IOException {
    logs.add(log);
    return start(
        new ProcessBuilder(words(command))
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(log).toFile()));
  }

  private Process start(ProcessBuilder builder) throws IOException {
    builder.environment().putAll(environment);
    started.push(builder.start());
    return started.peek();
  }

  /** Runs a command to its end, and returns what it printed. */
  String run(Object... command) throws Exception {
    int code = start("last", command).waitFor();
    assertThat(code).as("%s: %s", words(command), log("last")).isZero();
    return log("last");
  }

  /** PulseAudio, with these modules and a default sink called room. */
  Process startSoundServer(String... modules) throws Exception {
    Process server =
        start(
            "server",
            "pulseaudio",
            "-n",
            "--exit-idle-time=-1",
            "--use-pid-file=no",
            "--disable-shm",
            "--load=module-native-protocol-unix auth-anonymous=1 socket="
                + folder.resolve("pulse.socket"),
            "--load=module-null-sink sink_name=room sink_properties=device.description=Room rate=48000 norewinds=1",
            Stream.of(modules).map(module -> "--load=" + module).toList());
    await(
        "the sound server",
        () -> start("last", "pactl", "set-default-sink", "room").waitFor() == 0);
    return server;
  }

  String shell(Namespace where, String script) throws Exception {
    return run(where.enter(), "sh", "-ec", script);
  }

  String log(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  /** How each program's log ends, for the message of a failure. */
  String lastWords() throws IOException {
    var words = new StringBuilder();
    for (String name : logs) {
      List<String> lines = log(name).lines().toList();
      lines
          .subList(Math.max(0, lines.size() - LAST_LINES), lines.size())
          .forEach(line -> words.append("\n" + name + ": " + line));
    }
    return words.toString();
  }

  static void await(String what, Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertThat(tries).as("waiting for " + what).isLessThan(600);
      Thread.sleep(100);
    }
  }

  @Override
  public void close() {
    for (Process process : started) {
      List<ProcessHandle> family =
          Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
      family.forEach(ProcessHandle::destroyForcibly);
      process.onExit().join();
    }
  }
}
