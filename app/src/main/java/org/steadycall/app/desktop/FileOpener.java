package org.steadycall.app.desktop;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.steadycall.media.OperatingSystem;
import org.steadycall.text.UserException;

/** Opens a file or a web page in the program that the desktop has for it. */
public final class FileOpener {
  private FileOpener() {}

  public static void open(Path file) {
    launch(file.toAbsolutePath().toString());
  }

  /** {@code address} must start with http:// or https://. */
  public static void browse(String address) {
    if (!address.matches("(?i)https?://\\S+")) {
      throw new IllegalArgumentException("It is not the address of a web page.");
    }
    launch(address);
  }

  private static void launch(String target) {
    List<String> opener =
        switch (OperatingSystem.current()) {
          case LINUX -> List.of("xdg-open");
          case MACOS -> List.of("open");
          case WINDOWS -> List.of("rundll32", "url.dll,FileProtocolHandler");
        };
    try {
      new ProcessBuilder(Stream.concat(opener.stream(), Stream.of(target)).toList())
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      throw new UserException("This desktop has no way to open " + target + ".", e);
    }
  }
}
