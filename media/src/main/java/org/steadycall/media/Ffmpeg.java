package org.steadycall.media;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.concurrent.atomic.AtomicBoolean;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacv.FFmpegFrameGrabber;

/** Loads FFmpeg and turns its return codes into exceptions. */
public final class Ffmpeg {
  /** JavaCV looks through its libraries again at each request, which takes milliseconds. */
  private static final AtomicBoolean LOADED = new AtomicBoolean();

  private Ffmpeg() {}

  /** Loads and silences the native libraries. The first call is slow, and the rest are not. */
  public static void load() {
    if (LOADED.get()) {
      return;
    }
    try {
      avutil.av_log_set_level(avutil.AV_LOG_QUIET);
      FFmpegFrameGrabber.tryLoad();
      LOADED.set(true);
    } catch (FFmpegFrameGrabber.Exception | LinkageError e) {
      throw new MediaException(
          "FFmpeg could not be loaded; on Linux, install libpulse, libasound and libxcb-shm.", e);
    }
  }

  /** Throws if {@code code} is an error. {@code action} completes "FFmpeg could not …". */
  public static void check(int code, String action) {
    if (code < 0) {
      throw new MediaException("FFmpeg could not " + action + " (" + describe(code) + ").");
    }
  }

  public static String describe(int code) {
    var text = new byte[avutil.AV_ERROR_MAX_STRING_SIZE];
    avutil.av_strerror(code, text, text.length);
    return new String(text, UTF_8).trim();
  }
}
