package org.steadycall.media.camera;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.steadycall.media.MediaException;

/** Says why a source gives no picture, and what to do. */
final class Failures {
  private static final Pattern ERROR_CODE = Pattern.compile("error (-\\d+)");
  // The errno values are the same on Linux, Windows and macOS.
  private static final int NOT_PERMITTED = -1;
  private static final int NOT_FOUND = -2;
  private static final int IO_ERROR = -5;
  private static final int ACCESS_DENIED = -13;
  private static final int BUSY = -16;
  private static final int NO_DEVICE = -19;

  private Failures() {}

  /** Drivers give many codes for a camera that is pulled out, and say little by any of them. */
  static MediaException ofRunningCamera(Source source) {
    return new MediaException(
        "The "
            + source.title()
            + (source.isShared()
                ? " can no longer be captured."
                : " stopped; check that it is plugged in."));
  }

  /** JavaCV gives FFmpeg's error code only inside its message. */
  static MediaException explain(Source source, Exception cause) {
    Matcher code = ERROR_CODE.matcher(String.valueOf(cause.getMessage()));
    boolean device = source instanceof Source.Device;
    if (source.isShared()) {
      return new MediaException(
          "The " + source.title() + " could not be captured; check the privacy settings.", cause);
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
}
