package org.steadycall.app.stats;

import com.fasterxml.jackson.core.io.JsonStringEncoder;

/** Statistics as one JSON object a line. A figure that is not known is left out. */
public final class JsonLines {
  private static final int VERSION = 1;
  static final String CHANGE = "change";
  static final String DATE = "date";
  static final String PROGRAM = "program";
  static final String SETTINGS = "settings";

  private JsonLines() {}

  /** With its line break. */
  public static String line(Sample sample) {
    var line = new StringBuilder("{\"version\":" + VERSION);
    for (Figure figure : Figure.values()) {
      String value = figure.text(sample.get(figure));
      if (!value.isEmpty()) {
        line.append(",\"").append(figure.key()).append("\":").append(value);
      }
    }
    for (Status status : Status.values()) {
      append(line, status.key(), sample.get(status));
    }
    append(line, CHANGE, sample.change());
    sample
        .heading()
        .ifPresent(
            heading -> {
              append(line, DATE, heading.date());
              append(line, PROGRAM, heading.program());
              append(line, SETTINGS, heading.settings());
            });
    return line.append("}\n").toString();
  }

  private static void append(StringBuilder line, String key, String text) {
    if (!text.isEmpty()) {
      line.append(",\"")
          .append(key)
          .append("\":\"")
          .append(JsonStringEncoder.getInstance().quoteAsString(text))
          .append('"');
    }
  }
}
