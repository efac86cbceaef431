package org.steadycall.app.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.List;
import java.util.UUID;

/**
 * Writes files so that they appear whole or not at all, and as a rule only their owner can read
 * them.
 */
public final class PrivateFile {
  private PrivateFile() {}

  public static void replace(Path file, String text) throws IOException {
    replace(file, text, ownerOnly(file));
  }

  /** For a file that is made to be passed on, and so may be read as any new file may. */
  public static void replaceShared(Path file, String text) throws IOException {
    replace(file, text, new FileAttribute<?>[0]);
  }

  /** Makes the file if it is absent. */
  public static void append(Path file, String text) throws IOException {
    write(file, text, ownerOnly(file), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  private static void replace(Path file, String text, FileAttribute<?>[] access)
      throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      Files.writeString(file, text); // A pipe or a device is written to, and never replaced.
      return;
    }
    Path target = Files.exists(file) ? file.toRealPath() : file;
    Path draft = draftFor(target);
    try {
      write(draft, text, access, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Of two programs that do this at once, one writes and the other leaves the file alone. */
  static void createIfAbsent(Path file, String text) throws IOException {
    Path draft = draftFor(file);
    try {
      write(draft, text, ownerOnly(file), StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
      link(file, draft);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void link(Path file, Path draft) throws IOException {
    try {
      Files.createLink(file, draft);
    } catch (FileSystemException | UnsupportedOperationException existsOrCannotLink) {
      if (Files.notExists(file)) {
        Files.move(draft, file);
      }
    }
  }

  private static Path draftFor(Path file) {
    return file.resolveSibling(".steadycall" + UUID.randomUUID() + ".tmp");
  }

  private static void write(Path file, String text, FileAttribute<?>[] access, OpenOption... how)
      throws IOException {
    var options = new HashSet<>(List.of(how));
    options.add(StandardOpenOption.WRITE);
    try (OutputStream out = Channels.newOutputStream(Files.newByteChannel(file, options, access))) {
      out.write(text.getBytes(UTF_8));
    }
  }

  /** On Windows a user's folders are private already. */
  private static FileAttribute<?>[] ownerOnly(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
        }
        : new FileAttribute<?>[0];
  }
}
