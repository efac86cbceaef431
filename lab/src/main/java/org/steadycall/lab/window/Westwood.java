package org.steadycall.lab.window;

import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Grows as NewReno does, but after a loss keeps what the path was seen to hold: its rate times its
 * least round trip. The rate is sampled once a round trip, as in Westwood+.
 */
final class Westwood implements Avoidance {
  /** The weight of a new sample. */
  private static final double GAIN = 1.0 / 8;

  private Timestamp sampleFrom = Timestamp.NEVER;
  private int arrived;
  private double packetsPerSecond;
  private double minRoundTrip = Double.MAX_VALUE;

  @Override
  public void observe(Window.Ack ack) {
    minRoundTrip = Math.min(minRoundTrip, ack.roundTrip().toSeconds());
    sampleFrom = sampleFrom.orEarlier(ack.now());
    TimeDelta elapsed = ack.now().since(sampleFrom);
    if (elapsed.exceeds(ack.smoothedRoundTrip())) {
      double sample = arrived / elapsed.toSeconds();
      packetsPerSecond += (packetsPerSecond == 0 ? 1 : GAIN) * (sample - packetsPerSecond);
      sampleFrom = ack.now();
      arrived = 0;
    }
    arrived++;
  }

  @Override
  public double grow(double window, Window.Ack ack) {
    return window + 1 / window;
  }

  @Override
  public double shrink(double window) {
    return packetsPerSecond * minRoundTrip;
  }
}
