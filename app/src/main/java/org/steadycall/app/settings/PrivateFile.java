package org.steadycall.app.settings;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Writes small files so that they appear whole, and only their owner can read them. */
public final class PrivateFile {
  private PrivateFile() {}

  public static void replace(Path file, String text) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      Files.writeString(file, text); // A pipe or a device is written to, and never replaced.
      return;
    }
    Path target = Files.exists(file) ? file.toRealPath() : file;
    Path draft = draft(target, text);
    try {
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Of two programs that do this at once, one writes and the other leaves the file alone. */
  static void createIfAbsent(Path file, String text) throws IOException {
    Path draft = draft(file, text);
    try {
      Files.createLink(file, draft);
    } catch (FileSystemException | UnsupportedOperationException existsOrCannotLink) {
      if (Files.notExists(file)) {
        Files.move(draft, file);
      }
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** A temporary file is its owner's alone. */
  private static Path draft(Path file, String text) throws IOException {
    Path draft =
        Files.createTempFile(
            requireNonNull(file.toAbsolutePath().getParent()), ".steadycall", ".tmp");
    return Files.writeString(draft, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
  }
}
