package org.steadycall.media.camera;

import java.util.List;
import java.util.Optional;
import org.steadycall.media.OperatingSystem;
import org.steadycall.media.desktop.MacPermissions;
import org.steadycall.media.picture.PictureSize;

/** One connection to the desktop's screens and windows. Any method may block. */
sealed interface Screens extends AutoCloseable permits X11Screens, WindowsScreens, MacScreens {
  /** The size of a window that is minimised, or on another workspace. */
  PictureSize HIDDEN = new PictureSize(0, 0);

  /** Where a shared source is. A window is captured wherever it goes, so it has only a size. */
  record Area(int x, int y, PictureSize size) {
    Area(PictureSize size) {
      this(0, 0, size);
    }

    /**
     * Where that monitor is now. Empty once the number of monitors has changed, since its index may
     * then be another's.
     */
    static Optional<Area> of(Source.Monitor shared, List<Source.Monitor> now, int countAtFirst) {
      return now.stream()
          .filter(monitor -> now.size() == countAtFirst && monitor.index() == shared.index())
          .findFirst()
          .map(monitor -> new Area(monitor.x(), monitor.y(), monitor.size()));
    }
  }

  static Screens connect() {
    return switch (OperatingSystem.current()) {
      case LINUX -> new X11Screens();
      case WINDOWS -> new WindowsScreens();
      case MACOS -> new MacScreens(new FfmpegTool(), MacPermissions.ofThisMachine());
    };
  }

  /** It may be empty where there is only one. */
  List<Source.Monitor> monitors();

  /** Those that show, but for this program's own. */
  List<Source.Window> windows();

  /** Empty once the window has closed, or the monitor is gone. */
  Optional<Area> areaOf(Source shared);

  /** Captures a shared source, with the pointer, for as long as it has that area. */
  Frames capture(Source shared, Area area);

  @Override
  void close();
}
