package org.steadycall.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.settings.UserException;

/** Checks the files that a run is to write, before it does any work. */
final class OutputFiles {
  private OutputFiles() {}

  /** For a file that is written only later, so that no call is made for nothing. */
  static void requireWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (Files.isDirectory(file)
        || folder == null
        || !Files.isDirectory(folder)
        || !Files.isWritable(Files.exists(file) ? file : folder)) {
      throw new UserException(
          "Could not write "
              + file
              + "; name a file in a folder that exists, and that you may write to.");
    }
  }

  static void refuseIfSame(String output, @Nullable String input, String device) {
    try {
      if (input != null
          && Files.isRegularFile(Path.of(output))
          && Files.isSameFile(Path.of(output), Path.of(input))) {
        throw new UserException(
            output + " is the " + device + "'s file, and will not be written over; name another.");
      }
    } catch (IOException | InvalidPathException expected) {
      // One of them is not a file.
    }
  }
}
