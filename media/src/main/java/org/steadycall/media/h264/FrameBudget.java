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
 * x264 sends about an eighth less.
 */
final class FrameBudget {
  /** A miss is made good over this many frames. Fewer would make the frame sizes swing. */
  private static final double REPAY_FRAMES = 8;

  /** A still picture saves up no more than this share of each frame, so motion starts gently. */
  private static final double MAX_BOOST = 0.35;

  private static final double MAX_CUT = 0.6;

  /** The frame interval is averaged over about ten frames, since cameras deliver unevenly. */
  private static final double INTERVAL_GAIN = 0.1;

  /** A longer gap is a stall, not a frame rate. */
  private static final TimeDelta MAX_INTERVAL = millis(200);

  /**
   * The first picture has nothing to build on, and comes before the rate has risen. It may be this
   * large, which is about half of what TCP sends at once.
   */
  private static final DataSize FIRST_FRAME = bytes(8000);

  /** On a slow link, the first picture takes no more than so many frames' worth. */
  private static final long MAX_FIRST_SHARES = 4;

  private TimeDelta interval = seconds(1.0 / 30);
  private @Nullable Timestamp lastTakenAt;
  private double lastShare = Double.POSITIVE_INFINITY;
  private double boost;
  private boolean begun;

  /** To be told of every picture that reaches the encoder, the skipped ones too. */
  void onPicture(Timestamp takenAt) {
    if (lastTakenAt != null) {
      TimeDelta gap = takenAt.since(lastTakenAt).atMost(MAX_INTERVAL);
      interval = interval.plus(gap.minus(interval).times(INTERVAL_GAIN));
    }
    lastTakenAt = takenAt;
  }

  DataSize ask(DataRate target) {
    return bytes(Math.round(share(target) * (1 + boost)));
  }

  /** x264 meets a raised target one frame late. Making that good would overshoot after each cut. */
  void onEncoded(DataSize size, DataRate target) {
    double shortfall = 1 - size.bytes() / Math.min(share(target), lastShare);
    lastShare = share(target);
    begun = true;
    boost = Math.max(-MAX_CUT, Math.min(MAX_BOOST, boost + shortfall / REPAY_FRAMES));
  }

  private double share(DataRate target) {
    long even = Math.max(1, target.over(interval).bytes());
    long first = Math.min(FIRST_FRAME.bytes(), even * MAX_FIRST_SHARES);
    return (double) (begun ? even : Math.max(even, first));
  }
}
