package org.steadycall.media.playout;

import java.util.Optional;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.sound.Pcm;

/**
 * Chooses the lag at which to play voice, from the lags at which its packets could first have been
 * played. Stalls, and the wait for repeats of lost packets, recur, so it learns what reserve they
 * need.
 */
final class VoiceLag {
  /**
   * A second of packets. A rise in the lag that is over within this is a stall, and not a queue or
   * a longer route.
   */
  private static final int SPAN = 50;

  /** A stall is remembered for about so many packets. */
  private static final double MEMORY = 1000;

  /** The reserve is what all but this share of the packets needed. */
  private static final double SHARE_MISSED = 0.025;

  /** In frames. More than 200 ms would spoil a conversation more than the breaks that it saves. */
  private static final int MAX_RESERVE = 20;

  /**
   * The highest lag of so many packets is kept to, since stalls come in runs and TCP's queue comes
   * back.
   */
  private static final int HOLD = 2 * SPAN;

  /** No more packets of one stall are learned from, so that it takes two to make a reserve. */
  private static final int MAX_LATE_IN_A_ROW = 12;

  /** In frames. A packet that is later than this was held up by a stall. */
  private static final int MAX_JITTER = 4;

  private final RecentLags inOrder = new RecentLags(HOLD);
  private final RecentLags recent = new RecentLags(2 * SPAN + 1);

  /** The share of packets that came so many frames after the floor around them. */
  private final double[] lateness = new double[MAX_RESERVE + 1];

  private int learned;
  private int lateInARow;

  /**
   * A packet that others have {@code overtaken}, as a resent one, says nothing of the path just
   * now.
   */
  void add(TimeDelta lag, boolean overtaken) {
    recent.add(lag);
    if (!overtaken || inOrder.size() == 0) {
      inOrder.add(lag);
    }
    if (recent.size() > SPAN + SPAN / 2) {
      TimeDelta floor = recent.least(0, SPAN + 1).atLeast(recent.least(SPAN, recent.size()));
      learn(Math.round(recent.get(SPAN).minus(floor).dividedBy(Pcm.FRAME_TIME)));
    }
  }

  /** Empty until a packet has come. */
  Optional<TimeDelta> needed() {
    if (recent.size() == 0) {
      return Optional.empty();
    }
    TimeDelta floor = recent.least(0, SPAN);
    TimeDelta peak =
        inOrder.quantile(1, HOLD).minus(floor).atMost(Pcm.FRAME_TIME.times(MAX_RESERVE));
    return Optional.of(floor.plus(reserve().atLeast(peak)));
  }

  /** A young stream's stalls count for more, so that the reserve is found within seconds. */
  private void learn(long framesLate) {
    lateInARow = framesLate > MAX_JITTER ? lateInARow + 1 : 0;
    if (lateInARow > MAX_LATE_IN_A_ROW) {
      return;
    }
    double gain = 1 / Math.min(MEMORY, MEMORY / 2 + learned++);
    for (int frames = 0; frames < lateness.length; frames++) {
      lateness[frames] *= 1 - gain;
    }
    lateness[(int) Math.min(framesLate, lateness.length - 1)] += gain;
  }

  private TimeDelta reserve() {
    int frames = MAX_RESERVE;
    for (double missed = lateness[frames];
        frames > 0 && missed < SHARE_MISSED;
        missed += lateness[frames]) {
      frames--;
    }
    return Pcm.FRAME_TIME.times(frames);
  }
}
