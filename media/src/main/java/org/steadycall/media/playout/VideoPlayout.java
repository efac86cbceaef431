package org.steadycall.media.playout;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Holds back the frames that came early, just enough to even out the motion, and slows the last
 * ones in hand when no more come. One thread adds frames, and another may show them.
 */
public final class VideoPlayout {
  /** The later frames are shown as they come, so smoothing adds nothing to the worst delays. */
  private static final double SHARE_IN_TIME = 0.7;

  /** No frame waits longer than this for jitter, so a bad patch leaves little behind. */
  private static final TimeDelta MAX_HOLD = millis(35);

  /** A wait for the voice grows by no more than this a frame, so that it never is a freeze. */
  private static final TimeDelta MAX_SLOWING = millis(50);

  /**
   * A picture that stands for longer than this is seen to freeze, unless its frames are always that
   * far apart.
   */
  private static final TimeDelta MAX_GAP = millis(160);

  /** A repair, or a large frame, keeps the next one away for up to this long. */
  private static final TimeDelta USUAL_SILENCE = millis(66);

  /** Stalls have a long tail, so one is expected to go on for this many times as long as it has. */
  private static final double STALL_TO_COME = 3;

  private static final int FRAMES = 45;

  private final RecentLags lags = new RecentLags(FRAMES);
  private final Stumbles stumbles = new Stumbles();
  private final LipSync sync;
  private TimeDelta lastPosition = TimeDelta.ZERO;
  private TimeDelta lastInterval = TimeDelta.ZERO;
  private Timestamp lastShownAt = Timestamp.ZERO;
  private volatile Timestamp lastArrival = Timestamp.ZERO;

  public VideoPlayout(LipSync sync) {
    this.sync = sync;
  }

  /** When to show a frame. */
  public Timestamp showAt(TimeDelta position, Timestamp arrival) {
    lastArrival = arrival;
    lags.add(RecentLags.of(arrival, position));
    TimeDelta floor = lags.least(0, FRAMES / 3);
    stumbles.add(lags.get(0), floor);
    TimeDelta smooth =
        lags.quantile(SHARE_IN_TIME)
            .atMost(floor.plus(MAX_HOLD))
            .atLeast(floor.plus(stumbles.reserve()));
    Timestamp inSync =
        Timestamp.ZERO.plus(position).plus(sync.forVideo(smooth, lags.least(0, FRAMES), arrival));
    TimeDelta interval = position.minus(lastPosition).atLeast(TimeDelta.ZERO);
    TimeDelta longest = MAX_GAP.atLeast(lastInterval.plus(MAX_SLOWING));
    lastPosition = position;
    lastInterval = interval;
    lastShownAt =
        inSync
            .orEarlier(lastShownAt.plus(interval.plus(MAX_SLOWING).atMost(longest)))
            .orLater(arrival);
    return lastShownAt;
  }

  /**
   * The least time from the last frame that was shown to one that is now due, unless another comes
   * first. In a stall, this spreads the frames in hand over it, so the picture slows and does not
   * freeze. That is adaptive media playout.
   *
   * @param inHand how many frames are waiting, with the one that is due
   */
  public TimeDelta leastGap(int inHand, Timestamp now) {
    TimeDelta stalled = now.since(lastArrival).minus(USUAL_SILENCE).atLeast(TimeDelta.ZERO);
    return stalled.times(STALL_TO_COME / inHand).atMost(MAX_GAP);
  }
}
