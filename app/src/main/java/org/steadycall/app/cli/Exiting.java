package org.steadycall.app.cli;

import java.io.FilterOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;

/** What libraries do as the process ends is harmless, and not for the user to see. */
final class Exiting {
  private Exiting() {}

  /** The runtime tells this only by refusing to change its shutdown hooks. */
  static boolean hasBegun() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException exiting) {
      return true;
    }
  }

  /** JavaFX takes its renderer down at a signal, and prints a stack trace for each later frame. */
  static PrintStream silentFromThenOn(PrintStream stream) {
    var gate =
        new FilterOutputStream(stream) {
          @Override
          public void write(byte[] bytes, int offset, int length) {
            if (!hasBegun()) {
              stream.write(bytes, offset, length);
            }
          }
        };
    return new PrintStream(gate, true, Charset.defaultCharset());
  }
}
