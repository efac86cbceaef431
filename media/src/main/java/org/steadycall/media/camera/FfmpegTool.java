package org.steadycall.media.camera;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.bytedeco.ffmpeg.ffmpeg;
import org.bytedeco.javacpp.Loader;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.MediaException;

/** Runs the {@code ffmpeg} program that ships in the same jar as the libraries. */
final class FfmpegTool implements Driver.Tool {
  /** A camera driver that hangs must not hang us. */
  private static final long TIMEOUT_SECONDS = 10;

  private final Supplier<String> program;

  FfmpegTool() {
    this(
        () -> {
          Ffmpeg.load();
          return Loader.load(ffmpeg.class);
        });
  }

  FfmpegTool(Supplier<String> program) {
    this.program = program;
  }

  @Override
  public List<String> run(String... arguments) {
    Path file = Path.of(program.get());
    var command = new ArrayList<>(List.of(file.toString(), "-nostdin"));
    command.addAll(List.of(arguments));
    var builder = new ProcessBuilder(command).redirectErrorStream(true);
    // Its own search path does not reach the libraries that its libraries need, such as libva.
    builder.environment().put("LD_LIBRARY_PATH", String.valueOf(file.getParent()));
    try {
      Process process = builder.start();
      CompletableFuture.delayedExecutor(TIMEOUT_SECONDS, TimeUnit.SECONDS)
          .execute(process::destroyForcibly);
      try (InputStream output = process.getInputStream()) {
        String printed = new String(output.readAllBytes(), UTF_8);
        // It fails on purpose after every listing, so only its banner shows that it ran.
        if (!printed.contains("ffmpeg version")) {
          throw new IOException(
              "Exit code " + process.onExit().join().exitValue() + ": " + printed);
        }
        return printed.lines().toList();
      }
    } catch (IOException e) {
      throw new MediaException(
          "The cameras could not be listed, because ffmpeg did not run; install Steadycall again.",
          e);
    }
  }
}
