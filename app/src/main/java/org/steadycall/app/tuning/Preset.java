package org.steadycall.app.tuning;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/** Links to start from. They are typical of their kind, and are not recordings. */
public enum Preset {
  HOME("Home broadband", "capacity=2000 delay=25 queue=300ms"),
  POOR_WIFI("Poor Wi-Fi", "capacity=1500 delay=15 jitter=30 loss=2 queue=200ms"),
  MOBILE("Mobile", "capacity=1200 delay=45 jitter=20 loss=0.5 queue=1000ms"),
  SLOW("Slow uplink", "capacity=300 delay=30 queue=500ms"),
  SATELLITE("Satellite", "capacity=3000 delay=300 loss=0.5 queue=600ms");

  private final String title;
  private final String parts;

  Preset(String title, String parts) {
    this.title = title;
    this.parts = parts;
  }

  static Preset named(String name) {
    return Stream.of(values())
        .filter(preset -> letters(preset.name()).equals(letters(name)))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "\""
                        + name
                        + "\" is no preset ("
                        + Stream.of(values()).map(Preset::toString).collect(joining(", "))
                        + "), and no part such as capacity=1000."));
  }

  private static String letters(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
  }

  public String title() {
    return title;
  }

  public Emulation link() {
    return Emulation.parse(toString(), Path.of("")).orElseThrow();
  }

  String parts() {
    return parts;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
