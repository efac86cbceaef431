package org.steadycall.app.settings;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.Threshold;

/**
 * How the user has the window.
 *
 * @param testerPane whether that is open
 * @param first one of the two thresholds that a key swaps
 * @param welcomed whether the first launch's questions have been answered
 * @param muted whether the user has turned the microphone off
 * @param cameraOff the same of the camera
 */
public record WindowPreferences(
    boolean light,
    boolean testerPane,
    Threshold first,
    Threshold second,
    boolean welcomed,
    boolean pushToTalk,
    boolean muted,
    boolean cameraOff) {
  public static final WindowPreferences USUAL =
      new WindowPreferences(
          false,
          false,
          Threshold.of(millis(60)),
          Threshold.of(millis(160)),
          false,
          false,
          false,
          false);

  public WindowPreferences withLight(boolean light) {
    return new WindowPreferences(
        light, testerPane, first, second, welcomed, pushToTalk, muted, cameraOff);
  }

  public WindowPreferences withTesterPane(boolean testerPane) {
    return new WindowPreferences(
        light, testerPane, first, second, welcomed, pushToTalk, muted, cameraOff);
  }

  public WindowPreferences withFirst(Threshold first) {
    return new WindowPreferences(
        light, testerPane, first, second, welcomed, pushToTalk, muted, cameraOff);
  }

  public WindowPreferences withSecond(Threshold second) {
    return new WindowPreferences(
        light, testerPane, first, second, welcomed, pushToTalk, muted, cameraOff);
  }

  public WindowPreferences withWelcomed(boolean welcomed) {
    return new WindowPreferences(
        light, testerPane, first, second, welcomed, pushToTalk, muted, cameraOff);
  }

  public WindowPreferences withPushToTalk(boolean pushToTalk) {
    return new WindowPreferences(
        light, testerPane, first, second, welcomed, pushToTalk, muted, cameraOff);
  }

  public WindowPreferences withMuted(boolean muted) {
    return new WindowPreferences(
        light, testerPane, first, second, welcomed, pushToTalk, muted, cameraOff);
  }

  public WindowPreferences withCameraOff(boolean cameraOff) {
    return new WindowPreferences(
        light, testerPane, first, second, welcomed, pushToTalk, muted, cameraOff);
  }
}
