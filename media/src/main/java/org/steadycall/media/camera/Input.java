package org.steadycall.media.camera;

import java.util.Map;
import org.steadycall.media.picture.PictureSize;

/**
 * What to tell FFmpeg to open a source.
 *
 * @param format empty for a file, which is probed
 */
record Input(String format, String url, Map<String, String> options) {
  /** A file may be a playlist, and must not make us fetch anything. */
  private static final Map<String, String> LOCAL_ONLY = Map.of("protocol_whitelist", "file");

  static Input of(Source source, PictureSize wanted) {
    if (source instanceof Source.Device device) {
      Driver driver = Driver.forThisMachine();
      return driver.input(device, Mode.best(driver.modes(device), wanted));
    }
    if (source instanceof Source.Screen) {
      return Driver.forThisMachine().screen();
    }
    if (source instanceof Source.VideoFile file) {
      return new Input("", "file:" + file.path(), LOCAL_ONLY);
    }
    if (source instanceof Source.Pipe pipe) {
      return new Input("yuv4mpegpipe", "file:" + pipe.path(), LOCAL_ONLY);
    }
    return new Input("lavfi", "testsrc2=rate=30:size=" + wanted.fittedWithin(wanted), Map.of());
  }
}
