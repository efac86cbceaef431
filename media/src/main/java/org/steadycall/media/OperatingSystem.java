package org.steadycall.media;

import java.util.Locale;

/** The systems that differ in how their devices are reached. */
public enum OperatingSystem {
  LINUX,
  WINDOWS,
  MACOS;

  public static OperatingSystem current() {
    String name = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    if (name.startsWith("windows")) {
      return WINDOWS;
    }
    return name.startsWith("mac") ? MACOS : LINUX;
  }
}
