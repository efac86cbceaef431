package org.steadycall.app.call;

import org.steadycall.app.errors.UserException;
import org.steadycall.transport.events.Faults;

/** Puts a failure into words for the user, and its stack trace into the log. */
final class Sentences {
  private static final System.Logger LOG = System.getLogger(Sentences.class.getName());

  private Sentences() {}

  static String of(Throwable failure) {
    if (UserException.isForeseen(failure)) {
      LOG.log(System.Logger.Level.WARNING, "Something has failed.", failure);
    } else {
      Faults.log(failure);
    }
    return UserException.sentenceFor(failure);
  }
}
