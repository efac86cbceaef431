package org.steadycall.app.errors;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.stream.Stream;
import org.steadycall.media.MediaException;

/** Something that the user can put right. The message is one sentence that says what and how. */
public final class UserException extends RuntimeException {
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

  public static boolean isForeseen(Throwable failure) {
    return failure instanceof UserException || failure instanceof MediaException;
  }

  /** What to tell the user of any failure. One that we did not foresee is named for a report. */
  public static String sentenceFor(Throwable failure) {
    if (isForeseen(failure)) {
      return String.valueOf(failure.getMessage());
    }
    String place =
        Stream.of(failure.getStackTrace()).findFirst().map(frame -> " at " + frame).orElse("");
    return "Steadycall has a fault, so please report this line: " + failure + place;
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
