package org.steadycall.app.settings;

import static org.steadycall.congestion.units.TimeDelta.millis;

import io.soabase.recordbuilder.core.RecordBuilder;
import org.steadycall.congestion.Threshold;

/**
 * How the user has the window.
 *
 * @param testerPane whether that is open
 * @param first one of the two thresholds that a key swaps
 * @param welcomed whether the first launch's questions have been answered
 * @param muted whether the user has turned the microphone off
 * @param cameraOff the same of the camera
 * @param allowsCallBack whether someone who misses the user's call is left their link
 */
@RecordBuilder
public record WindowPreferences(
    boolean light,
    boolean testerPane,
    Threshold first,
    Threshold second,
    boolean welcomed,
    boolean pushToTalk,
    boolean muted,
    boolean cameraOff,
    boolean doNotDisturb,
    boolean allowsCallBack)
    implements WindowPreferencesBuilder.With {
  public static final WindowPreferences USUAL =
      new WindowPreferences(
          false,
          false,
          Threshold.of(millis(60)),
          Threshold.of(millis(160)),
          false,
          false,
          false,
          false,
          false,
          false);
}
