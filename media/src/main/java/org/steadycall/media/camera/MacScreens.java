package org.steadycall.media.camera;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.steadycall.media.desktop.MacPermissions;
import org.steadycall.media.picture.PictureSize;

/** The screens of macOS, which AVFoundation lists among its cameras. It has no windows. */
record MacScreens(Driver.Tool ffmpeg, MacPermissions permissions) implements Screens {
  private static final Pattern SCREEN = Pattern.compile("\\] Capture screen (\\d{1,2})");

  @Override
  public List<Source.Monitor> monitors() {
    return Driver.matches(
            SCREEN, ffmpeg.run("-f", "avfoundation", "-list_devices", "true", "-i", ""))
        .map(match -> new Source.Monitor(Integer.parseInt(match.group(1)), 0, 0, HIDDEN))
        .toList();
  }

  @Override
  public List<Source.Window> windows() {
    return List.of();
  }

  /** AVFoundation follows a screen's size by itself, so any constant will do. */
  @Override
  public Optional<Area> areaOf(Source shared) {
    return Optional.of(new Area(new PictureSize(1, 1)));
  }

  @Override
  public Frames capture(Source shared, Area area) {
    permissions.checkScreen();
    return new Grabber(shared, input(shared));
  }

  static Input input(Source source) {
    return Input.ofScreen(
        "avfoundation",
        "Capture screen "
            + (source instanceof Source.Monitor monitor ? monitor.index() : 0)
            + ":none",
        Map.of("capture_cursor", 1));
  }

  @Override
  public void close() {}
}
