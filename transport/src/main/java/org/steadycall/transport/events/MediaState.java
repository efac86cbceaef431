package org.steadycall.transport.events;

/**
 * What one end is sending, and whether it records the call, as the other should be told.
 *
 * @param presenter whether its camera goes on beside what it shares
 */
public record MediaState(boolean muted, Picture picture, boolean recording, boolean presenter) {
  /** What is assumed of an end that has not said. */
  public static final MediaState USUAL = new MediaState(false, Picture.CAMERA);

  /** The guest page knows these by their names, in lower case. */
  public enum Picture {
    CAMERA,
    SCREEN,
    OFF,
    /** Held back, because the link has room only for voice. */
    PAUSED
  }

  public MediaState {
    presenter &= picture == Picture.SCREEN;
  }

  public MediaState(boolean muted, Picture picture) {
    this(muted, picture, false, false);
  }

  public boolean hasPicture() {
    return picture == Picture.CAMERA || picture == Picture.SCREEN;
  }
}
