package org.steadycall.lab.window;

/** Slow start and its threshold, from RFC 5681. */
final class TcpWindow implements Window {
  /** RFC 6928. */
  private static final double FIRST = 10;

  private static final double MIN_THRESHOLD = 2;

  private final Avoidance avoidance;
  private double size = FIRST;
  private double threshold = Double.POSITIVE_INFINITY;

  TcpWindow(Avoidance avoidance) {
    this.avoidance = avoidance;
  }

  @Override
  public double size() {
    return size;
  }

  @Override
  public void onAck(Ack ack) {
    avoidance.observe(ack);
    if (!ack.recovering()) {
      size = size < threshold ? size + 1 : avoidance.grow(size, ack);
    }
  }

  @Override
  public void onLoss() {
    threshold = Math.max(MIN_THRESHOLD, avoidance.shrink(size));
    size = Math.min(size, threshold);
  }

  @Override
  public void onTimeout() {
    // A timeout that follows another leaves the threshold alone.
    if (size > 1) {
      onLoss();
    }
    size = 1;
  }
}
