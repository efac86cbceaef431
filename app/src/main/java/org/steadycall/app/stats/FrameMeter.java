package org.steadycall.app.stats;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.PlayoutReport;
import org.steadycall.transport.events.PlayoutReport.Gaps;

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

  private final Deque<Timestamp> lastSecond = new ArrayDeque<>();
  private final Deque<TimeDelta> gaps = new ArrayDeque<>();

  /** Null while no picture is running. */
  private @Nullable Timestamp last;

  private boolean expected = true;
  private long frames;
  private Gaps freezes = Gaps.NONE;
  private Gaps pauses = Gaps.NONE;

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

  /** Empty while no picture is running. {@code delay} is of the last frame. */
  public synchronized Optional<PlayoutReport.Picture> report(
      Optional<TimeDelta> delay, Timestamp now) {
    return Optional.ofNullable(last)
        .map(now::since)
        .map(
            gap ->
                new PlayoutReport.Picture(
                    delay,
                    rate(now),
                    freezes.plusIf(isFreeze(gap), gap),
                    pauses.plusIf(gap.exceeds(MIN_PAUSE), gap)));
  }

  private void forgetOld(Timestamp now) {
    while (!lastSecond.isEmpty() && now.hasReached(lastSecond.getFirst().plus(SECOND))) {
      lastSecond.remove();
    }
  }
}
