package org.steadycall.app.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes files so that they appear whole or not at all, and as a rule only their owner can read
 * them.
 */
public final class AtomicFile {
  /** A draft's name holds the number of the process that is writing it, if it has one at all. */
  private static final Pattern DRAFT =
      Pattern.compile("\\.steadycall(?:-(\\d{1,10})-)?[\\w-]+\\.tmp");

  private AtomicFile() {}

  public static void replace(Path file, String text) throws IOException {
    replace(file, text, ownerOnly(file));
  }

  /** A file of this process, which {@link #clearDrafts} removes once the process has ended. */
  public static Path draftIn(Path folder, String name) {
    return folder.resolve(".steadycall-" + ProcessHandle.current().pid() + "-" + name + ".tmp");
  }

  /**
   * Removes what a process left when it was killed in the middle of a save. That may hold secrets.
   */
  public static void clearDrafts(Path folder) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, ".steadycall*.tmp")) {
      for (Path file : files) {
        Matcher draft = DRAFT.matcher(String.valueOf(file.getFileName()));
        if (draft.matches()
            && Optional.ofNullable(draft.group(1))
                .map(Long::parseLong)
                .flatMap(ProcessHandle::of)
                .isEmpty()) {
          Files.deleteIfExists(file);
        }
      }
    } catch (IOException expected) {
      // The folder is not ours to tidy, and any save there says so.
    }
  }

  /**
   * A pipe or a device, which is written to and never replaced. So is a standard stream, wherever
   * it leads.
   */
  static boolean isStream(Path file) {
    Path place = file.toAbsolutePath();
    return Files.exists(file)
        && !Files.isDirectory(file)
        && (!Files.isRegularFile(file)
            || (Files.isSymbolicLink(file)
                && (place.startsWith("/dev") || place.startsWith("/proc"))));
  }

  /** Where a symbolic link leads, so that the link outlives a save. */
  static Path targetOf(Path file) throws IOException {
    return Files.exists(file) ? file.toRealPath() : file;
  }

  /** Makes the file if it is absent. */
  public static void append(Path file, String text) throws IOException {
    write(file, text, ownerOnly(file), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  static void replace(Path file, String text, FileAttribute<?>[] access) throws IOException {
    if (isStream(file)) {
      append(file, text);
      return;
    }
    Path target = targetOf(file);
    Path draft = draftFor(target);
    try {
      write(draft, text, access, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Of two programs that do this at once, one writes and the other leaves the file alone. */
  public static void createIfAbsent(Path file, String text) throws IOException {
    create(file, text, ownerOnly(file));
  }

  /** Returns false if there is such a file already. */
  static boolean create(Path file, String text, FileAttribute<?>[] access) throws IOException {
    Path draft = draftFor(file);
    try {
      write(draft, text, access, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
      return link(file, draft);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /**
   * Gives a draft its name in one step, or returns false if that is taken. The caller deletes the
   * draft.
   */
  static boolean link(Path file, Path draft) throws IOException {
    try {
      Files.createLink(file, draft);
    } catch (FileSystemException | UnsupportedOperationException existsOrCannotLink) {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        return false;
      }
      Files.move(draft, file);
    }
    return true;
  }

  private static Path draftFor(Path file) {
    Path folder = file.toAbsolutePath().resolveSibling("");
    clearDrafts(folder);
    return draftIn(folder, UUID.randomUUID().toString());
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
  static FileAttribute<?>[] ownerOnly(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
        }
        : new FileAttribute<?>[0];
  }
}
