package org.steadycall.media.camera;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.steadycall.media.picture.PictureSize;

/**
 * What to tell FFmpeg to open a source.
 *
 * @param format empty for a file, which is probed
 */
record Input(String format, String url, Map<String, String> options) {
  /** Text needs no more frames, and copying a desktop is costly. */
  static final int SCREEN_FPS = 15;

  /** A file may be a playlist, and must not make us fetch anything. */
  private static final Map<String, String> LOCAL_ONLY = Map.of("protocol_whitelist", "file");

  /** For a webcam, a file or a pipe. */
  static Input of(Source source, PictureSize wanted) {
    if (source instanceof Source.Device device) {
      Driver driver = Driver.forThisMachine();
      return driver.input(device, Mode.best(driver.modes(device), wanted));
    }

    if (source instanceof Source.VideoFile file) {
      return new Input("", "file:" + file.path(), LOCAL_ONLY);
    }
    return ofPipe("yuv4mpegpipe", ((Source.Pipe) source).path());
  }

  static Input ofPipe(String format, Path pipe) {
    return new Input(format, "file:" + pipe, LOCAL_ONLY);
  }

  /** For a part of the desktop. */
  static Input ofScreen(String format, String url, Map<String, Object> options) {
    var all = new HashMap<>(Map.of("framerate", String.valueOf(SCREEN_FPS)));
    options.forEach((name, value) -> all.put(name, value.toString()));
    return new Input(format, url, all);
  }
}
