package org.steadycall.app.stats;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Counts frames, freezes and pauses as W3C webrtc-stats defines them, except that a gap counts
 * while it lasts and not only once it is over. Any thread may use it.
 */
public final class FrameMeter {
  private static final TimeDelta SECOND = seconds(1);
  private static final TimeDelta MIN_PAUSE = seconds(5);

  // A freeze is a gap of three times the mean of the last 30, and at least 150 ms over it.
  private static final int GAPS = 30;
  private static final int FREEZE_FACTOR = 3;
  private static final TimeDelta FREEZE_MARGIN = millis(150);

  /** Fewer gaps than this are no mean to go by, and only one of a second is then a freeze. */
  private static final int FIRST_GAPS = 5;

  /** How many gaps of one kind there were, and how long they were together. */
  private record Tally(int count, TimeDelta length) {
    static final Tally NONE = new Tally(0, TimeDelta.ZERO);

    Tally plusIf(boolean counts, TimeDelta gap) {
      return counts ? new Tally(count + 1, length.plus(gap)) : this;
    }
  }

  private final Deque<Timestamp> lastSecond = new ArrayDeque<>();
  private final Deque<TimeDelta> gaps = new ArrayDeque<>();

  /** Null while no picture is running. */
  private @Nullable Timestamp last;

  private boolean expected = true;
  private long frames;
  private Tally freezes = Tally.NONE;
  private Tally pauses = Tally.NONE;

  public synchronized void onFrame(Timestamp now) {
    endGap(now);
    last = expected ? now : null;
    frames++;
    lastSecond.add(now);
    forgetOld(now);
  }

  /** A camera that is turned off is not frozen. */
  public synchronized void setExpected(boolean expected, Timestamp now) {
    this.expected = expected;
    if (!expected) {
      endGap(now);
      last = null;
    }
  }

  private void endGap(Timestamp now) {
    if (last == null) {
      return;
    }
    TimeDelta gap = now.since(last);
    freezes = freezes.plusIf(isFreeze(gap), gap);
    pauses = pauses.plusIf(gap.exceeds(MIN_PAUSE), gap);
    if (!gap.exceeds(MIN_PAUSE)) {
      gaps.add(gap);
    }
    if (gaps.size() > GAPS) {
      gaps.remove();
    }
  }

  private boolean isFreeze(TimeDelta gap) {
    TimeDelta mean =
        gaps.stream().reduce(TimeDelta.ZERO, TimeDelta::plus).times(1.0 / Math.max(1, gaps.size()));
    TimeDelta least =
        gaps.size() < FIRST_GAPS
            ? SECOND
            : mean.times(FREEZE_FACTOR).atLeast(mean.plus(FREEZE_MARGIN));
    return !least.exceeds(gap) && !gap.exceeds(MIN_PAUSE);
  }

  public synchronized long frames() {
    return frames;
  }

  /** The frames of the last second. */
  public synchronized int rate(Timestamp now) {
    forgetOld(now);
    return lastSecond.size();
  }

  /** As the figures of the incoming video. While there is none, nothing is said of its freezes. */
  public synchronized void describe(Sample.Builder sample, Timestamp now) {
    sample.put(Figure.FRAME_RATE_IN, rate(now));
    if (last != null) {
      TimeDelta gap = now.since(last);
      Tally frozen = freezes.plusIf(isFreeze(gap), gap);
      Tally paused = pauses.plusIf(gap.exceeds(MIN_PAUSE), gap);
      sample
          .put(Figure.FREEZES, frozen.count())
          .put(Figure.FROZEN, frozen.length().toSeconds())
          .put(Figure.PAUSES, paused.count())
          .put(Figure.PAUSED, paused.length().toSeconds());
    }
  }

  private void forgetOld(Timestamp now) {
    while (!lastSecond.isEmpty() && now.hasReached(lastSecond.getFirst().plus(SECOND))) {
      lastSecond.remove();
    }
  }
}
