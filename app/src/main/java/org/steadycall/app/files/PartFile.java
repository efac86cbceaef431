package org.steadycall.app.files;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/**
 * A file that is arriving. It gets its real name only when it is whole, and never another file's.
 */
public final class PartFile implements Closeable {
  private final Path wanted;
  private final Path part;
  private final FileChannel channel;

  /**
   * {@code name} must have no folder in it. It fails at once if the disk has no room for {@code
   * size} bytes.
   */
  public PartFile(Path folder, String name, long size) throws IOException {
    try {
      wanted = folder.resolve(name);
    } catch (InvalidPathException e) {
      throw new IOException("this system does not allow its name", e);
    }
    if (Files.getFileStore(folder).getUsableSpace() < size) {
      throw new FileSystemException(folder.toString(), null, "the disk has no room for it");
    }
    part = folder.resolve("steadycall-" + UUID.randomUUID() + ".part");
    channel = FileChannel.open(part, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
  }

  public void write(ByteBuffer content) throws IOException {
    while (content.hasRemaining()) {
      channel.write(content);
    }
  }

  /** Returns where it is, which is under a numbered name if its own was taken. */
  public Path finish() throws IOException {
    channel.force(false);
    channel.close();
    for (int number = 0; ; number++) {
      Path file = number == 0 ? wanted : OutputFile.numbered(wanted, number);
      if (AtomicFile.link(file, part)) {
        Files.deleteIfExists(part);
        return file;
      }
    }
  }

  /** Deletes it, unless it was finished. */
  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(part);
    }
  }
}
