package org.steadycall.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.steadycall.text.UserException;

/** Checks the files that a run is to write, before it does any work. */
final class OutputFiles {
  private OutputFiles() {}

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
