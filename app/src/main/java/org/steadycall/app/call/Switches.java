package org.steadycall.app.call;

/** What the user has turned off or on in a call. A shared screen takes the camera's place. */
public record Switches(boolean muted, boolean cameraOff, boolean sharing) {
  public static final Switches USUAL = new Switches(false, false, false);

  public Switches withMuted(boolean muted) {
    return new Switches(muted, cameraOff, sharing);
  }

  public Switches withCameraOff(boolean cameraOff) {
    return new Switches(muted, cameraOff, sharing);
  }

  public Switches withSharing(boolean sharing) {
    return new Switches(muted, cameraOff, sharing);
  }
}
