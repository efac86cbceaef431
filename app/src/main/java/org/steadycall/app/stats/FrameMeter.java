package org.steadycall.app.stats;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** Counts frames, freezes and pauses as W3C webrtc-stats defines them. Any thread may use it. */
public final class FrameMeter {
  private static final TimeDelta SECOND = seconds(1);
  private static final TimeDelta MIN_PAUSE = seconds(5);

  // A freeze is a gap of three times the mean of the last 30, and at least 150 ms over it.
  private static final int GAPS = 30;
  private static final int FREEZE_FACTOR = 3;
  private static final TimeDelta FREEZE_MARGIN = millis(150);

  /** Fewer gaps than this are no mean to go by. */
  private static final int FIRST_GAPS = 5;

  private final Deque<Timestamp> lastSecond = new ArrayDeque<>();
  private final Deque<TimeDelta> gaps = new ArrayDeque<>();
  private @Nullable Timestamp last;
  private long frames;
  private int freezes;
  private int pauses;
  private TimeDelta frozen = TimeDelta.ZERO;
  private TimeDelta paused = TimeDelta.ZERO;

  public synchronized void onFrame(Timestamp now) {
    if (last != null) {
      onGap(now.since(last));
    }
    last = now;
    frames++;
    lastSecond.add(now);
    forgetOld(now);
  }

  private void onGap(TimeDelta gap) {
    if (gap.exceeds(MIN_PAUSE)) {
      pauses++;
      paused = paused.plus(gap);
      return;
    }
    if (gaps.size() >= FIRST_GAPS) {
      TimeDelta mean =
          gaps.stream().reduce(TimeDelta.ZERO, TimeDelta::plus).times(1.0 / gaps.size());
      if (!mean.times(FREEZE_FACTOR).atLeast(mean.plus(FREEZE_MARGIN)).exceeds(gap)) {
        freezes++;
        frozen = frozen.plus(gap);
      }
    }
    gaps.add(gap);
    if (gaps.size() > GAPS) {
      gaps.remove();
    }
  }

  public synchronized long frames() {
    return frames;
  }

  /** The frames of the last second. */
  public synchronized int rate(Timestamp now) {
    forgetOld(now);
    return lastSecond.size();
  }

  /** As the figures of the incoming video. */
  public synchronized void describe(Sample.Builder sample, Timestamp now) {
    sample
        .put(Figure.FRAMES_DECODED, (double) frames)
        .put(Figure.FRAME_RATE_IN, rate(now))
        .put(Figure.FREEZES, freezes)
        .put(Figure.FROZEN, frozen.toSeconds())
        .put(Figure.PAUSES, pauses)
        .put(Figure.PAUSED, paused.toSeconds());
  }

  private void forgetOld(Timestamp now) {
    while (!lastSecond.isEmpty() && now.hasReached(lastSecond.getFirst().plus(SECOND))) {
      lastSecond.remove();
    }
  }
}
