package org.steadycall.media.h264;

import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Decides what size to ask of x264, so that what comes out matches the target rate. Left alone,
 * x264 sends up to a fifth under a steady target, and half again over one that was just cut.
 */
final class FrameBudget {
  /** A miss is made good over this many frames. Fewer would make the frame sizes swing. */
  private static final double REPAY_FRAMES = 8;

  /** A still picture saves up no more than this share of each frame, so motion starts gently. */
  private static final double MOST_BOOST = 0.3;

  private static final double MOST_CUT = 0.6;

  /** The frame interval is averaged over about ten frames, since cameras deliver unevenly. */
  private static final double INTERVAL_GAIN = 0.1;

  /** A longer gap is a stall, not a frame rate. */
  private static final TimeDelta LONGEST_INTERVAL = millis(200);

  private TimeDelta interval = seconds(1.0 / 30);
  private @Nullable Timestamp lastTakenAt;
  private double owedBytes;

  /** To be told of every picture that reaches the encoder, the skipped ones too. */
  void onPicture(Timestamp takenAt) {
    if (lastTakenAt != null) {
      TimeDelta gap = takenAt.since(lastTakenAt).atMost(LONGEST_INTERVAL);
      interval = interval.plus(gap.minus(interval).times(INTERVAL_GAIN));
    }
    lastTakenAt = takenAt;
  }

  DataSize ask(DataRate target) {
    double share = (double) target.over(interval).bytes();
    owedBytes =
        Math.max(
            -MOST_BOOST * REPAY_FRAMES * share,
            Math.min(MOST_CUT * REPAY_FRAMES * share, owedBytes));
    return bytes(Math.round(share - owedBytes / REPAY_FRAMES));
  }

  void onEncoded(DataSize size, DataRate target) {
    owedBytes += (double) size.minus(target.over(interval)).bytes();
  }
}
