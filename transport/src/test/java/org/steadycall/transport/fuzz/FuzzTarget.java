package org.steadycall.transport.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.steadycall.transport.wire.MalformedException;

/** Jazzer's way in. {@code scripts/fuzz.sh} runs it. */
public final class FuzzTarget {
  private static final Format FORMAT =
      Format.valueOf(System.getProperty("format").toUpperCase(Locale.ROOT));

  private FuzzTarget() {}

  /** Writes the sample to the file named, as the start of a corpus. */
  public static void main(String[] arguments) throws IOException {
    Files.write(Path.of(arguments[0]), FORMAT.sample());
  }

  public static void fuzzerTestOneInput(byte[] input) {
    try {
      FORMAT.take(input);
    } catch (MalformedException expected) {
      // That is the right answer to most inputs.
    }
  }
}
