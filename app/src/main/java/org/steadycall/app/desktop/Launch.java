package org.steadycall.app.desktop;

/**
 * What a launch of the program asks of its window.
 *
 * @param link as it was given, and empty for an action that has none
 * @param muted whether a call is to start with the microphone off
 * @param cameraOff the same of the camera
 */
public record Launch(Action action, String link, boolean muted, boolean cameraOff) {
  public Launch(Action action, String link) {
    this(action, link, false, false);
  }

  /** Between launches these go by their names. */
  public enum Action {
    /** Only be there for calls. */
    WAIT,
    SHOW,
    /** Any web page can have a link opened, so the user is asked before it is called. */
    OFFER,
    CALL
  }

  @Override
  public String toString() {
    return action.name();
  }
}
