package org.steadycall.app.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import org.steadycall.text.UserException;

/** Lets one thread of one process at a time read, change and save the files of a folder. */
public final class FolderLock {
  private static final String NAME = "files.lock";

  /** The system's lock is the whole process's, so threads must take turns as well. */
  private static final Object THREADS = new Object();

  private FolderLock() {}

  /** Runs a change of that file. It must start no other. Throws {@link UserException}. */
  public static void change(Path file, Runnable change) {
    synchronized (THREADS) {
      try (FileChannel channel =
              FileChannel.open(
                  file.resolveSibling(NAME),
                  Set.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE),
                  AtomicFile.ownerOnly(file));
          FileLock lock = channel.lock()) {
        change.run();
      } catch (IOException e) {
        throw UserException.couldNot("save " + file, e);
      }
    }
  }
}
