package org.steadycall.transport.events;

/** What one end is sending, as the other should be told. */
public record EndState(boolean muted, Picture picture) {
  /** What is assumed of an end that has not said. */
  public static final EndState USUAL = new EndState(false, Picture.CAMERA);

  /** The guest page knows these by their names, in lower case. */
  public enum Picture {
    CAMERA,
    SCREEN,
    OFF,
    /** Held back, because the link has room only for voice. */
    PAUSED
  }

  public boolean hasPicture() {
    return picture == Picture.CAMERA || picture == Picture.SCREEN;
  }
}
