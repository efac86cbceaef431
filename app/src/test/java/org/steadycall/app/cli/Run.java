package org.steadycall.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** The program, run in this process and on loopback only. */
public final class Run {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
  private final Thread thread;

  private Run(String input, List<String> arguments) {
    var terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8));
    thread =
        new Thread(() -> exitCode.complete(Main.run(terminal, arguments.toArray(String[]::new))));
    thread.start();
  }

  static Run of(List<String> arguments) {
    return new Run("", arguments);
  }

  public static Run headless(Path config, String input, Object... arguments) {
    Stream<Object> always =
        Stream.of(
            "--headless",
            "--bind",
            "127.0.0.1",
            "--size",
            "320x180",
            "--camera",
            "pattern",
            "--config-dir",
            config);
    return new Run(
        input, Stream.concat(always, Stream.of(arguments)).map(String::valueOf).toList());
  }

  /** Waits for the run to end. */
  public int exitCode() throws Exception {
    return exitCode.get();
  }

  public String out() {
    return out.toString(UTF_8);
  }

  public String err() {
    return err.toString(UTF_8);
  }

  public void stop() throws Exception {
    thread.interrupt();
    exitCode.get();
  }

  /** Waits for an invite file, and reads it. */
  public static String linkIn(Path file) throws Exception {
    while (!Files.exists(file)) {
      Thread.sleep(20);
    }
    return Files.readString(file).strip();
  }
}
