package org.steadycall.media.camera;

import java.util.List;
import java.util.Optional;
import org.steadycall.media.OperatingSystem;
import org.steadycall.media.picture.PictureSize;

/** One connection to the desktop's screens and windows. Any method may block. */
sealed interface Screens extends AutoCloseable permits X11Screens, WindowsScreens, MacScreens {
  /** The size of a window that is minimised, or on another workspace. */
  PictureSize HIDDEN = new PictureSize(0, 0);

  static Screens connect() {
    return switch (OperatingSystem.current()) {
      case LINUX -> new X11Screens();
      case WINDOWS -> new WindowsScreens();
      case MACOS -> new MacScreens(new FfmpegTool());
    };
  }

  /** It may be empty where there is only one. */
  List<Source.Monitor> monitors();

  /** Those that show, but for this program's own. */
  List<Source.Window> windows();

  /** Empty once the window has closed. */
  Optional<PictureSize> sizeOf(Source.Window window);

  /** How to capture a shared source, with the pointer, for as long as this is open. */
  Input input(Source source);

  @Override
  void close();
}
