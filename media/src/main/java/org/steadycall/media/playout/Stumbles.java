package org.steadycall.media.playout;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;

/**
 * How long must frames be held so that the picture seldom stumbles? A frame stumbles when it is
 * much later than the one before it, as after a retransmission or a stall. An outage or a longer
 * route is one stumble, and so leaves no reserve behind.
 */
final class Stumbles {
  /** A frame that is later than the last by no more than this is not seen to be late. */
  private static final TimeDelta UNSEEN = millis(20);

  /** Ten seconds of frames. */
  private static final int MEMORY = 300;

  /**
   * So many of those may stumble. Each makes a few frames late, so the reserve stays under the 95th
   * percentile of the delay.
   */
  private static final int BEARABLE = 7;

  /** Beyond this, being late is worse than stumbling. */
  private static final TimeDelta MAX_RESERVE = millis(80);

  /** The reserve that would have hidden each frame's stumble. */
  private final RecentLags needs = new RecentLags(MEMORY);

  private @Nullable TimeDelta lastLag;

  /** {@code floor} is the lag of the frames that nothing held up. */
  void add(TimeDelta lag, TimeDelta floor) {
    boolean stumbled = lastLag != null && lag.minus(lastLag).exceeds(UNSEEN);
    needs.add(stumbled ? lag.minus(floor).minus(UNSEEN).atMost(MAX_RESERVE) : TimeDelta.ZERO);
    lastLag = lag;
  }

  /** The time to hold a frame that came at the floor. */
  TimeDelta reserve() {
    return needs.size() > BEARABLE ? needs.greatestBut(BEARABLE) : TimeDelta.ZERO;
  }
}
