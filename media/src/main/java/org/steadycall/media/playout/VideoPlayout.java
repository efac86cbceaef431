package org.steadycall.media.playout;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Holds back the frames that came early, just enough to even out the motion. One thread uses it.
 */
public final class VideoPlayout {
  /** The later frames are shown as they come, so smoothing adds nothing to the worst delays. */
  private static final double SHARE_IN_TIME = 0.7;

  /** No frame waits longer than this for jitter, so a bad patch leaves little behind. */
  private static final TimeDelta MAX_HOLD = millis(35);

  /** A wait for the voice grows by no more than this a frame, so that it never is a freeze. */
  private static final TimeDelta MAX_SLOWING = millis(50);

  /** Frames that are further apart than this have an outage between them. */
  private static final TimeDelta MAX_FRAME_INTERVAL = millis(200);

  private static final int FRAMES = 45;

  private final RecentLags lags = new RecentLags(FRAMES);
  private final Stumbles stumbles = new Stumbles();
  private final LipSync sync;
  private TimeDelta lastPosition = TimeDelta.ZERO;
  private Timestamp lastShownAt = Timestamp.ZERO;

  public VideoPlayout(LipSync sync) {
    this.sync = sync;
  }

  /** When to show a frame. */
  public Timestamp showAt(TimeDelta position, Timestamp arrival) {
    lags.add(RecentLags.of(arrival, position));
    TimeDelta floor = lags.least(0, FRAMES / 3);
    stumbles.add(lags.get(0), floor);
    TimeDelta smooth =
        lags.quantile(SHARE_IN_TIME)
            .atMost(floor.plus(MAX_HOLD))
            .atLeast(floor.plus(stumbles.reserve()));
    Timestamp inSync =
        Timestamp.ZERO.plus(position).plus(sync.forVideo(smooth, lags.least(0, FRAMES), arrival));
    TimeDelta interval =
        position.minus(lastPosition).atLeast(TimeDelta.ZERO).atMost(MAX_FRAME_INTERVAL);
    lastPosition = position;
    lastShownAt = inSync.orEarlier(lastShownAt.plus(interval).plus(MAX_SLOWING)).orLater(arrival);
    return lastShownAt;
  }
}
