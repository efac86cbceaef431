package org.steadycall.app.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.steadycall.lab.report.LabReport;
import org.steadycall.text.UserException;

/**
 * A file that the user has named for something to be written to. Nothing is touched until there is
 * something to write. Whatever has that name is then kept under a numbered one, and the user is
 * told, unless Steadycall wrote it and can make it again. Failures throw {@link UserException}.
 */
public final class OutputFile {
  /** Enough of a file to tell who wrote it. */
  private static final int HEAD_BYTES = 16 * 1024;

  /** What had the name {@code was} now has the name {@code is}. */
  public record SetAside(Path was, Path is) {}

  private final Path path;
  private final Consumer<SetAside> notices;
  private final Predicate<String> isReplaceable;
  private boolean isOurs;

  /** A page, a chart or a JUnit file that Steadycall has signed may be replaced. */
  public OutputFile(Path path, Consumer<SetAside> notices) {
    this(
        path,
        notices,
        head -> head.startsWith(LabReport.SIGNATURE) || head.contains(">\n" + LabReport.SIGNATURE));
  }

  /** {@code isReplaceable} is given the start of a file that is in the way. */
  public OutputFile(Path path, Consumer<SetAside> notices, Predicate<String> isReplaceable) {
    this.path = path;
    this.notices = notices;
    this.isReplaceable = isReplaceable;
  }

  /** For a file that is written only later, so that no call is made for nothing. */
  public static void requireWritable(Path file, String what) {
    Path folder = file.toAbsolutePath().resolveSibling("");
    if (Files.isDirectory(file)
        || !Files.isDirectory(folder)
        || (Files.exists(file) && !Files.isWritable(file))
        || !(AtomicFile.isStream(file) || Files.isWritable(folder))) {
      throw new UserException(
          "Could not write "
              + what
              + " to "
              + file
              + "; name a file in a folder that exists, and that you may write to.");
    }
  }

  /** The start of a file, as text; empty if there is no such file. */
  public static String headOf(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEAD_BYTES), UTF_8);
    }
  }

  public Path path() {
    return path;
  }

  /** Whether it is a pipe or a device, whose reader waits for it to be opened. */
  public boolean isStream() {
    return AtomicFile.isStream(path);
  }

  /**
   * Makes way for a file that grows, and returns its path, to be added to. Only the first use does
   * anything.
   */
  public synchronized Path claim() {
    try {
      if (!isOurs && !isStream()) {
        Path target = AtomicFile.targetOf(path);
        while (!createdEmpty(target) && !isEmpty(target)) {
          setAside(target);
        }
      }
      isOurs = true;
      return path;
    } catch (IOException e) {
      throw UserException.couldNot("write " + path, e);
    }
  }

  /** Writes it whole. A later write replaces this one. */
  public void write(String text) {
    write(text, new FileAttribute<?>[0]);
  }

  private synchronized void write(String text, FileAttribute<?>[] access) {
    try {
      if (isOurs || isStream() || isEmpty(path) || mayGiveWayTo(text)) {
        AtomicFile.replace(path, text, access);
      } else {
        Path target = AtomicFile.targetOf(path);
        while (!AtomicFile.create(target, text, access)) {
          setAside(target);
        }
      }
      isOurs = true;
    } catch (IOException e) {
      throw UserException.couldNot("write " + path, e);
    }
  }

  /** The same, for its owner's eyes only. */
  public void writeSecret(String text) {
    write(text, AtomicFile.ownerOnly(path));
  }

  private boolean mayGiveWayTo(String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    return Files.isRegularFile(path)
        && (isReplaceable.test(headOf(path))
            || (Files.size(path) == bytes.length
                && Arrays.equals(Files.readAllBytes(path), bytes)));
  }

  private void setAside(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new FileSystemException(file.toString(), null, "it is not a file");
    }
    for (int number = 1; ; number++) {
      Path kept = numbered(file, number);
      if (moveIfFree(file, kept)) {
        notices.accept(new SetAside(path, kept));
        return;
      }
    }
  }

  static Path numbered(Path file, int number) {
    return file.resolveSibling(
        String.valueOf(file.getFileName())
            .replaceFirst("(?s)(.+?)(\\.[^.]*)?$", "$1-" + number + "$2"));
  }

  /** Making the name first keeps another process from choosing it too. */
  private static boolean moveIfFree(Path file, Path to) throws IOException {
    if (!createdEmpty(to)) {
      return false;
    }
    try {
      Files.move(file, to, StandardCopyOption.ATOMIC_MOVE);
      return true;
    } catch (IOException e) {
      Files.delete(to);
      throw e;
    }
  }

  private static boolean isEmpty(Path file) throws IOException {
    return Files.isRegularFile(file) && Files.size(file) == 0;
  }

  private static boolean createdEmpty(Path file) throws IOException {
    try {
      Files.createFile(file);
      return true;
    } catch (FileAlreadyExistsException taken) {
      return false;
    }
  }
}
