package org.steadycall.lab.call;

import static org.steadycall.congestion.units.DataSize.bytes;

import java.util.Random;
import org.steadycall.congestion.units.DataSize;

/**
 * The sizes of the frames that Steadycall's encoder makes. The constants are fitted to 3100 frames
 * of 720p webcam footage, with the target moved between 1 and 2 Mbit/s each second.
 */
public final class EncoderModel {
  /** The share of its buffer that x264 fills with a frame. */
  private static final double YIELD = 0.88;

  /** The standard deviation of a frame's size, as a share of the mean. */
  private static final double SCATTER = 0.031;

  // As in the encoder's FrameBudget: misses are made good over so many frames, within these limits.
  private static final double REPAY_FRAMES = 8;
  private static final double MAX_BOOST = 0.35;
  private static final double MAX_CUT = 0.6;

  /** A frame is never less than its headers. */
  private static final int MIN_BYTES = 70;

  private final Random random;
  private double lastAsked = Double.POSITIVE_INFINITY;
  private double lastShare = Double.POSITIVE_INFINITY;
  private double boost;

  public EncoderModel(Random random) {
    this.random = random;
  }

  public DataSize encode(DataSize target) {
    double share = (double) Math.max(1, target.bytes());
    double asked = share * (1 + boost);
    // x264 refills its buffer after a frame, so a raised target is met one frame late.
    double room = Math.min(asked, lastAsked);
    lastAsked = asked;
    long size =
        Math.max(MIN_BYTES, Math.round(YIELD * room * (1 + SCATTER * random.nextGaussian())));
    double shortfall = 1 - size / Math.min(share, lastShare);
    lastShare = share;
    boost = Math.max(-MAX_CUT, Math.min(MAX_BOOST, boost + shortfall / REPAY_FRAMES));
    return bytes(size);
  }
}
