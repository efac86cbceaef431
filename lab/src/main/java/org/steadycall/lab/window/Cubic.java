package org.steadycall.lab.window;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.Timestamp;

/** A cubic in time that levels off at the window of the last loss (RFC 9438, section 4). */
final class Cubic implements Avoidance {
  private static final double C = 0.4;
  private static final double BETA = 0.7;

  /** The increase at which a flow that keeps β of its window gets what NewReno would. */
  private static final double RENO_ALPHA = 3 * (1 - BETA) / (1 + BETA);

  private @Nullable Timestamp epoch;
  private double plateau;
  private double secondsToPlateau;
  private double beforeLoss;
  private double renoWindow;

  @Override
  public double grow(double window, Window.Ack ack) {
    if (epoch == null) {
      epoch = ack.now();
      plateau = Math.max(plateau, window);
      secondsToPlateau = StrictMath.cbrt((plateau - window) / C);
      renoWindow = window;
    }
    double time = ack.now().since(epoch).toSeconds();
    renoWindow += (renoWindow < beforeLoss ? RENO_ALPHA : 1) / window;
    if (curve(time) < renoWindow) {
      return Math.max(window, renoWindow);
    }
    double target = curve(time + ack.smoothedRoundTrip().toSeconds());
    return window + (Math.max(window, Math.min(1.5 * window, target)) - window) / window;
  }

  private double curve(double seconds) {
    double past = seconds - secondsToPlateau;
    return C * past * past * past + plateau;
  }

  @Override
  public double shrink(double window) {
    epoch = null;
    beforeLoss = window;
    // A loss short of the last plateau means that a newcomer needs room.
    plateau = window < plateau ? window * (1 + BETA) / 2 : window;
    return window * BETA;
  }
}
