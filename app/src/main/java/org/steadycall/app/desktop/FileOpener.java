package org.steadycall.app.desktop;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.steadycall.media.OperatingSystem;
import org.steadycall.text.UserException;

/** Opens a file in the program that the desktop has for it. */
public final class FileOpener {
  private FileOpener() {}

  public static void open(Path file) {
    List<String> opener =
        switch (OperatingSystem.current()) {
          case LINUX -> List.of("xdg-open");
          case MACOS -> List.of("open");
          case WINDOWS -> List.of("rundll32", "url.dll,FileProtocolHandler");
        };
    try {
      new ProcessBuilder(
              Stream.concat(opener.stream(), Stream.of(file.toAbsolutePath().toString())).toList())
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      throw new UserException("This desktop has no way to open " + file + ".", e);
    }
  }
}
