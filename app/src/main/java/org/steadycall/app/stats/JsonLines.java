package org.steadycall.app.stats;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Statistics as one JSON object a line. A figure that is not known is left out. */
public final class JsonLines {
  private static final int VERSION = 1;
  static final String CHANGE = "change";
  static final String PEER = "peer";
  static final String DATE = "date";
  static final String PROGRAM = "program";
  static final String SETTINGS = "settings";
  static final String TEST_CALL = "test_call";

  private JsonLines() {}

  /** With its line break. */
  public static String line(Sample sample) {
    var fields = new LinkedHashMap<String, Object>(Map.of("version", VERSION));
    fields.put(PEER, sample.peer());
    for (Figure figure : Figure.values()) {
      figure.rounded(sample.get(figure)).ifPresent(value -> fields.put(figure.key(), value));
    }
    for (Status status : Status.values()) {
      fields.put(status.key(), sample.get(status));
    }
    fields.put(CHANGE, sample.change());
    sample
        .heading()
        .ifPresent(
            heading -> {
              fields.put(DATE, heading.date());
              fields.put(PROGRAM, heading.program());
              fields.put(SETTINGS, heading.settings());
              fields.put(TEST_CALL, heading.testCall());
            });
    fields.values().removeIf(""::equals);
    try {
      return JSON.std.asString(fields) + "\n";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
