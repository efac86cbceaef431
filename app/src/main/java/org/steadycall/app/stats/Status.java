package org.steadycall.app.stats;

import java.util.Locale;

/** A field of the statistics whose value is a word. */
public enum Status {
  STATE("state", "Controller's state"),
  LIMIT("limited_by", "Rate limited by");

  private final String key;
  private final String title;

  Status(String key, String title) {
    this.key = key;
    this.title = title;
  }

  public String key() {
    return key;
  }

  public String title() {
    return title;
  }

  /** The word as it is stored. */
  static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  /** The word as a person reads it. One that a later version wrote is shown too. */
  public static String display(String word) {
    return word.isEmpty()
        ? ""
        : word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1).replace('_', ' ');
  }
}
