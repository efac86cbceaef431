package org.steadycall.media.camera;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacv.FFmpegFrameGrabber;
import org.bytedeco.javacv.Frame;
import org.bytedeco.javacv.FrameGrabber;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.MediaException;

/** One pass over a source, which yields its pictures in their own format. */
final class Grabber implements AutoCloseable {
  private static final Pattern ERROR_CODE = Pattern.compile("error (-\\d+)");
  // The errno values are the same on Linux, Windows and macOS.
  private static final int NOT_PERMITTED = -1;
  private static final int NOT_FOUND = -2;
  private static final int IO_ERROR = -5;
  private static final int ACCESS_DENIED = -13;
  private static final int BUSY = -16;
  private static final int NO_DEVICE = -19;

  private final Source source;
  private final FFmpegFrameGrabber grabber;

  Grabber(Source source, Input input) {
    this.source = source;
    grabber = new FFmpegFrameGrabber(input.url());
    grabber.setFormat(input.format());
    grabber.setImageMode(FrameGrabber.ImageMode.RAW);
    input.options().forEach(grabber::setOption);
    // Each further decoding thread would hold a frame back.
    grabber.setVideoOption("threads", "1");
    try {
      // start() holds a lock on all of FFmpeg, and opening a pipe waits for its writer.
      // Only files are probed, since probing a live source leaves old frames queued.
      grabber.startUnsafe(input.format().isEmpty());
    } catch (FFmpegFrameGrabber.Exception e) {
      close();
      throw explain(source, e);
    }
  }

  /** The next frame, valid until the one after it; empty at the end. */
  Optional<AVFrame> next() {
    try {
      Frame frame = grabber.grabImage();
      return frame == null ? Optional.empty() : Optional.of((AVFrame) frame.opaque);
    } catch (FFmpegFrameGrabber.Exception e) {
      throw explain(source, e);
    }
  }

  /** The last frame's place in the source. */
  TimeDelta position() {
    return millis(grabber.getTimestamp() / 1e3);
  }

  /** JavaCV gives FFmpeg's error code only inside its message. */
  static MediaException explain(Source source, Exception cause) {
    Matcher code = ERROR_CODE.matcher(String.valueOf(cause.getMessage()));
    boolean device = source instanceof Source.Device;
    if (source instanceof Source.Screen) {
      return new MediaException(
          "The screen could not be captured; check the privacy settings.", cause);
    }
    String notVideo =
        source instanceof Source.Pipe
            ? "does not carry Y4M video"
            : "holds no video that can be read";
    String problem =
        switch (code.find() ? Integer.parseInt(code.group(1)) : 0) {
          case BUSY -> "is in use by another program; close that program and try again";
          case NOT_FOUND, NO_DEVICE -> "is no longer there; check it and try again";
          case NOT_PERMITTED, ACCESS_DENIED ->
              "may not be opened by this user; check its permissions";
          // Windows and macOS say no more than this of a camera that is busy or barred.
          case IO_ERROR ->
              device
                  ? "could not be started; close other programs that use it and check the privacy settings"
                  : notVideo;
          default -> device ? "could not be started as a camera; choose another" : notVideo;
        };
    return new MediaException("The " + source.title() + " " + problem + ".", cause);
  }

  @Override
  public void close() {
    try {
      grabber.releaseUnsafe();
    } catch (FFmpegFrameGrabber.Exception e) {
      throw explain(source, e);
    }
  }
}
