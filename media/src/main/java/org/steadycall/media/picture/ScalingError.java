package org.steadycall.media.picture;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Optional;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * How much of a picture is lost by shrinking it. It looks once a second, since that takes a few
 * milliseconds. Not thread-safe.
 */
public final class ScalingError implements AutoCloseable {
  private static final TimeDelta INTERVAL = seconds(1);

  /** One row in so many is compared. */
  private static final int STRIDE = 7;

  private final Scaler asItIs = new Scaler();
  private final Scaler shrinker = new Scaler();
  private final Scaler enlarger = new Scaler();
  private Optional<PictureSize> measuredSize = Optional.empty();
  private Timestamp measuredAt = Timestamp.ZERO;
  private double error;

  public ScalingError() {}

  /**
   * The mean squared error of the luma, when the picture is shrunk to {@code size} and enlarged to
   * {@code full} again.
   */
  public double of(Picture original, PictureSize full, PictureSize size) {
    if (size.equals(full)) {
      return 0;
    }
    if (!measuredSize.equals(Optional.of(size))
        || original.takenAt().since(measuredAt).exceeds(INTERVAL)) {
      measuredSize = Optional.of(size);
      measuredAt = original.takenAt();
      try (Picture before = asItIs.toYuv420(original, full);
          Picture shrunk = shrinker.toYuv420(original, size);
          Picture after = enlarger.toYuv420(shrunk, full)) {
        error = difference(before, after);
      }
    }
    return error;
  }

  private static double difference(Picture one, Picture other) {
    int width = one.size().width();
    var rows = new byte[2][width];
    long sum = 0;
    int count = 0;
    for (int y = 0; y < one.size().height(); y += STRIDE, count += width) {
      one.plane(0).get(y * one.frame().linesize(0), rows[0]);
      other.plane(0).get(y * other.frame().linesize(0), rows[1]);
      for (int x = 0; x < width; x++) {
        long step = (long) (rows[0][x] & 0xff) - (rows[1][x] & 0xff);
        sum += step * step;
      }
    }
    return (double) sum / count;
  }

  @Override
  public void close() {
    asItIs.close();
    shrinker.close();
    enlarger.close();
  }
}
