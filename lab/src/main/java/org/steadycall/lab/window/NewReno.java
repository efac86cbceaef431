package org.steadycall.lab.window;

/** A packet more each round trip, and half after a loss (RFC 5681 and 6582). */
final class NewReno implements Avoidance {
  @Override
  public double grow(double window, Window.Ack ack) {
    return window + 1 / window;
  }

  @Override
  public double shrink(double window) {
    return window / 2;
  }
}
