package org.steadycall.installer;

import java.io.IOException;
import java.nio.file.Path;

/** What differs between the systems. jpackage can package only for the one that it runs on. */
sealed interface Platform permits Linux, MacOs, Windows {
  static Platform ofHost(Project project) {
    String system = System.getProperty("os.name");
    if (system.startsWith("Windows")) {
      return new Windows(project);
    }
    return system.startsWith("Mac") ? new MacOs(project) : new Linux(project);
  }

  /** Returns the folder that holds the whole program. */
  Path image(AppImage parts) throws IOException;

  void pack(Path image, Path packages) throws IOException;
}
