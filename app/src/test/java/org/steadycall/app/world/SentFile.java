package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A file of random bytes, and the folder that it is sent to. {@code -Dmegabytes=20} makes it
 * larger.
 */
record SentFile(Path original, Path inbox) {
  static final int BYTES = Integer.getInteger("megabytes", 3) * 1_000_000;

  static SentFile create(Path original, Path inbox) throws IOException {
    return create(original, inbox, BYTES);
  }

  static SentFile create(Path original, Path inbox, int bytes) throws IOException {
    var content = new byte[bytes];
    new Random(original.getFileName().toString().hashCode()).nextBytes(content);
    return new SentFile(Files.write(original, content), inbox);
  }

  void awaitUnderWay() throws Exception {
    Processes.await(
        "part of a file",
        () ->
            Files.exists(inbox)
                && Stream.of(inbox.toFile().listFiles()).anyMatch(file -> file.length() > 0));
    assertThat(copy()).as("a file that is still under way").doesNotExist();
  }

  void assertArrivesWhole() throws Exception {
    // A larger file may take longer than one wait allows.
    for (int tenths = 0; !Files.exists(copy()) && tenths < 600 + BYTES / 10_000; tenths++) {
      Thread.sleep(100);
    }
    assertThat(copy()).hasSameBinaryContentAs(original);
  }

  private Path copy() {
    return inbox.resolve(original.getFileName());
  }
}
