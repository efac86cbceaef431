package org.steadycall.media.sound;

import java.util.Locale;

/** The way that sound goes. */
public enum Role {
  MICROPHONE,
  SPEAKER;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
