package org.steadycall.media;

/** A device, file or codec failed. The message is one sentence for the user. */
public final class MediaException extends RuntimeException {
  public MediaException(String sentence) {
    super(sentence);
  }

  public MediaException(String sentence, Throwable cause) {
    super(sentence, cause);
  }
}
