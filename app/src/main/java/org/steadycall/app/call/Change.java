package org.steadycall.app.call;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import org.steadycall.congestion.units.Timestamp;

/** Settings that were changed together, each as a script would set it. */
public record Change(Map<String, String> values, Timestamp at) {
  /** With commas between. */
  public String text() {
    return values.entrySet().stream()
        .map(value -> value.getKey() + " " + value.getValue())
        .collect(joining(", "));
  }
}
