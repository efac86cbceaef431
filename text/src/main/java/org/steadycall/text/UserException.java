package org.steadycall.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;

/** Something that the user can put right. The message is one sentence that says what and how. */
public sealed class UserException extends RuntimeException permits BadFileException {
  public UserException(String sentence) {
    super(sentence);
  }

  public UserException(String sentence, Throwable cause) {
    super(sentence, cause);
  }

  /** {@code action} completes "Could not …". */
  public static UserException couldNot(String action, IOException cause) {
    return new UserException("Could not " + action + ": " + reason(cause) + ".", cause);
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "its folder does not exist";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission was denied";
    }
    if (cause instanceof FileAlreadyExistsException) {
      return "a file is in its place";
    }
    String reason =
        cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
    return reason == null ? "the system refused" : reason.toLowerCase(Locale.ROOT);
  }
}
