package org.steadycall.lab.window;

/**
 * NewReno up to 38 packets. Above that it adds more and gives up less (RFC 3649, sections 5 and 7).
 */
final class HighSpeed implements Avoidance {
  private static final double LOW_WINDOW = 38;
  private static final double HIGH_WINDOW = 83_000;
  private static final double HIGH_DECREASE = 0.1;

  @Override
  public double grow(double window, Window.Ack ack) {
    return window + increase(window) / window;
  }

  @Override
  public double shrink(double window) {
    return window * (1 - decrease(window));
  }

  /** a(w), in packets a round trip. */
  static double increase(double window) {
    double loss = 0.078 / StrictMath.pow(window, 1.2);
    double decrease = decrease(window);
    return Math.max(1, window * window * loss * 2 * decrease / (2 - decrease));
  }

  /** b(w), as a share of the window. */
  static double decrease(double window) {
    double along = StrictMath.log(window / LOW_WINDOW) / StrictMath.log(HIGH_WINDOW / LOW_WINDOW);
    return 0.5 + (HIGH_DECREASE - 0.5) * Math.max(0, Math.min(1, along));
  }
}
