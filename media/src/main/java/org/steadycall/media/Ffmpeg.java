package org.steadycall.media;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacv.FFmpegFrameGrabber;

/** Loads FFmpeg and turns its return codes into exceptions. */
public final class Ffmpeg {
  private Ffmpeg() {}

  /** Loads and silences the native libraries. The first call is slow, and the rest are not. */
  public static void load() {
    try {
      avutil.av_log_set_level(avutil.AV_LOG_QUIET);
      FFmpegFrameGrabber.tryLoad();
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
