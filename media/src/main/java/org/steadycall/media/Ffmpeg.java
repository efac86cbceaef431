package org.steadycall.media;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.System.Logger.Level;
import java.util.Optional;
import org.bytedeco.ffmpeg.avutil.LogCallback;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacv.FFmpegFrameGrabber;

/** Loads FFmpeg, passes its warnings to the log, and turns its return codes into exceptions. */
public final class Ffmpeg {
  private Ffmpeg() {}

  /** Loads the native libraries. The first call is slow, and the rest are not. */
  public static void load() {
    if (Loading.FAILURE.isPresent()) {
      throw new MediaException(
          "FFmpeg could not be loaded; on Linux, install libpulse, libasound and libxcb-shm.",
          Loading.FAILURE.get());
    }
  }

  public static String version() {
    load();
    return avutil.av_version_info().getString(UTF_8);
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

  /** JavaCV would look through its libraries again at each request, which takes milliseconds. */
  private static final class Loading {
    static final Optional<Throwable> FAILURE = attempt();

    private static Optional<Throwable> attempt() {
      try {
        avutil.av_log_set_level(avutil.AV_LOG_WARNING);
        Warnings.install();
        FFmpegFrameGrabber.tryLoad();
        return Optional.empty();
      } catch (FFmpegFrameGrabber.Exception | LinkageError e) {
        return Optional.of(e);
      }
    }
  }

  private static final class Warnings extends LogCallback {
    private static final System.Logger LOG = System.getLogger("ffmpeg");

    /** Held, since native code calls it for as long as the process lives. */
    private static final Warnings INSTANCE = new Warnings();

    static void install() {
      avutil.setLogCallback(INSTANCE);
    }

    @Override
    public void call(int level, BytePointer message) {
      LOG.log(Level.WARNING, message.getString(UTF_8).strip());
    }
  }
}
