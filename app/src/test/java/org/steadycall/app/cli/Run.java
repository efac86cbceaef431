package org.steadycall.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.steadycall.media.sound.Pcm;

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
            "--mic",
            "none",
            "--speaker",
            "none",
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

  /** Makes a sound file: a warble, which Opus does not take for silence. */
  public static Path tone(Path folder) throws IOException {
    var samples = new byte[16_000];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (byte) (40 * Math.sin(i / 300.0) * Math.sin(0.2 * i + 30 * Math.sin(i / 500.0)));
    }
    Path file = folder.resolve("tone.wav");
    var sound =
        new AudioInputStream(
            new ByteArrayInputStream(samples),
            new AudioFormat(8000, 8, 1, true, false),
            samples.length);
    AudioSystem.write(sound, AudioFileFormat.Type.WAVE, file.toFile());
    return file;
  }

  /** The largest sample so far in a 16-bit WAV file that may still be growing. */
  public static int loudestOf(Path wav) throws IOException {
    var samples = Pcm.view(Files.exists(wav) ? Files.readAllBytes(wav) : new byte[0]);
    int pastHeader = 100;
    return IntStream.range(pastHeader, samples.limit())
        .map(i -> Math.abs(samples.get(i)))
        .max()
        .orElse(0);
  }

  /** Waits for an invite file, and reads it. */
  public static String linkIn(Path file) throws Exception {
    while (!Files.exists(file)) {
      Thread.sleep(20);
    }
    return Files.readString(file).strip();
  }
}
