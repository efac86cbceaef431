package org.steadycall.text;

import java.nio.file.Path;

/** A file that cannot be used. The message is a sentence with the place and the cause. */
public final class BadFileException extends UserException {
  public BadFileException(Path file, String cause) {
    super(file + ": " + cause);
  }

  public BadFileException(Path file, int line, String cause) {
    super(file + ", line " + line + ": " + cause);
  }
}
