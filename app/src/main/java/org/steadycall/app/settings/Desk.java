package org.steadycall.app.settings;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.Threshold;

/**
 * How the user has the window.
 *
 * @param testerPane whether that is open
 * @param first one of the two thresholds that a key swaps
 */
public record Desk(boolean light, boolean testerPane, Threshold first, Threshold second) {
  public static final Desk USUAL =
      new Desk(false, false, Threshold.of(millis(60)), Threshold.of(millis(160)));

  public Desk withLight(boolean light) {
    return new Desk(light, testerPane, first, second);
  }

  public Desk withTesterPane(boolean testerPane) {
    return new Desk(light, testerPane, first, second);
  }

  public Desk withFirst(Threshold first) {
    return new Desk(light, testerPane, first, second);
  }

  public Desk withSecond(Threshold second) {
    return new Desk(light, testerPane, first, second);
  }
}
