package org.steadycall.media.camera;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.bytedeco.ffmpeg.ffmpeg;
import org.bytedeco.javacpp.Loader;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.MediaException;

/** Runs the {@code ffmpeg} program that ships in the same jar as the libraries. */
final class FfmpegTool implements Driver.Tool {
  /** A camera driver that hangs must not hang us. */
  private static final long TIMEOUT_SECONDS = 10;

  @Override
  public List<String> run(String... arguments) {
    Ffmpeg.load();
    var command = new ArrayList<>(List.of(Loader.load(ffmpeg.class), "-hide_banner", "-nostdin"));
    command.addAll(List.of(arguments));
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      CompletableFuture.delayedExecutor(TIMEOUT_SECONDS, TimeUnit.SECONDS)
          .execute(process::destroyForcibly);
      try (InputStream output = process.getInputStream()) {
        return new String(output.readAllBytes(), UTF_8).lines().toList();
      }
    } catch (IOException e) {
      throw new MediaException("The cameras could not be listed, because ffmpeg did not run.", e);
    }
  }
}
