package org.steadycall.lab.rate;

import static org.steadycall.congestion.units.DataSize.bytes;

import java.util.Random;
import org.steadycall.congestion.units.DataSize;

/**
 * The sizes of the frames that Steadycall's encoder makes. The constants are fitted to 3100 frames
 * of 720p webcam footage, with the target moved between 1 and 2 Mbit/s each second.
 */
final class EncoderModel {
  // The share of the gap to the size last asked for that x264 closes with each frame.
  private static final double RISE = 0.35;
  private static final double FALL = 0.45;

  /** x264's buffer keeps the mean frame under this multiple of the size asked for. */
  private static final double MOST_OVER = 1.7;

  /** The standard deviation of a frame's size, as a share of the mean. */
  private static final double SCATTER = 0.18;

  private static final double FIRST_FRAME = 1.6;

  // As in the encoder's FrameBudget: misses are made good over so many frames, within these limits.
  private static final double REPAY_FRAMES = 8;
  private static final double MOST_BOOST = 0.3;
  private static final double MOST_CUT = 0.6;

  /** A frame is never less than its headers. */
  private static final int LEAST_BYTES = 70;

  private final Random random;
  private double asked;
  private double level;
  private double owed;

  EncoderModel(Random random) {
    this.random = random;
  }

  DataSize encode(DataSize target) {
    double share = (double) target.bytes();
    double size;
    if (asked == 0) {
      asked = level = share;
      size = share * FIRST_FRAME;
    } else {
      level += (asked - level) * (asked > level ? RISE : FALL);
      owed =
          Math.max(
              -MOST_BOOST * REPAY_FRAMES * share, Math.min(MOST_CUT * REPAY_FRAMES * share, owed));
      asked = share - owed / REPAY_FRAMES;
      size =
          Math.min(level, MOST_OVER * asked)
              * StrictMath.exp(SCATTER * (random.nextGaussian() - SCATTER / 2));
    }
    DataSize frame = bytes(Math.max(LEAST_BYTES, Math.round(size)));
    owed += (double) frame.bytes() - share;
    return frame;
  }
}
