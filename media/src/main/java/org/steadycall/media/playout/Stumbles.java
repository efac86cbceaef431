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
   * So many of those may be late, which keeps the reserve under the 95th percentile of the delay.
   */
  private static final int BEARABLE = 14;

  /**
   * A stumble makes the frames behind it late too. No more than so many count, so that it takes
   * three stumbles to make a reserve.
   */
  private static final int MAX_LATE_IN_A_ROW = 6;

  /** Beyond this, being late is worse than stumbling. */
  private static final TimeDelta MAX_RESERVE = millis(70);

  /** The reserve that would have hidden the stumble that made each frame late. */
  private final RecentLags needs = new RecentLags(MEMORY);

  private @Nullable TimeDelta lastLag;
  private TimeDelta need = TimeDelta.ZERO;
  private int lateInARow;

  /** {@code floor} is the lag of the frames that nothing held up. */
  void add(TimeDelta lag, TimeDelta floor) {
    TimeDelta visible = lag.minus(floor).minus(UNSEEN);
    if (lastLag != null && lag.minus(lastLag).exceeds(UNSEEN)) {
      need = visible.atMost(MAX_RESERVE);
      lateInARow = 0;
    } else if (++lateInARow >= MAX_LATE_IN_A_ROW || !visible.exceeds(TimeDelta.ZERO)) {
      need = TimeDelta.ZERO;
    }
    needs.add(need);
    lastLag = lag;
  }

  /** The time to hold a frame that came at the floor. */
  TimeDelta reserve() {
    return needs.size() > BEARABLE ? needs.greatestBut(BEARABLE) : TimeDelta.ZERO;
  }
}
