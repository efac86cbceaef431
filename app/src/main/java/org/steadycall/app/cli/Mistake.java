package org.steadycall.app.cli;

/** A mistake in what the user has asked for, which exits with 2. The message is a sentence. */
final class Mistake extends RuntimeException {
  Mistake(String sentence) {
    super(sentence);
  }

  Mistake(RuntimeException cause) {
    super(cause.getMessage(), cause);
  }
}
