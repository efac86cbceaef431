package org.steadycall.media.playout;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.sound.Pcm;

/**
 * Chooses the lag at which to play voice, from the lags at which its packets could first have been
 * played. Stalls, and the wait for repeats of lost packets, recur, so it learns what reserve they
 * need. It counts in frames of sound, so the length of the packets makes no difference.
 */
final class VoiceLag {
  /**
   * A second of frames. A rise in the lag that is over within this is a stall, and not a queue or a
   * longer route.
   */
  private static final int SPAN = 100;

  /**
   * The highest lag of so many frames is kept to, since stalls come in runs and TCP's queue comes
   * back.
   */
  private static final int HOLD = 2 * SPAN;

  /**
   * A queue that stood for so many frames, and has been gone for as many, was no stall. It is
   * forgotten before {@link #HOLD} is over, so that a lowered threshold is soon heard and seen.
   */
  private static final int SETTLED = 70;

  /** A smaller fall than this is left to pass out of {@link #HOLD}. */
  private static final TimeDelta DRAINED = millis(50);

  /** So many frames at a stream's start may be late only because both ends have just begun. */
  private static final int FIRST_FRAMES = 24;

  /** The reserve is learned from twenty seconds of frames. */
  private static final int MEMORY = 20 * SPAN;

  /** So many of those may have come too late for it, which is 2%. */
  private static final int MAX_MISSED = 40;

  /** No more frames of one stall are learned from, so that it takes two to make a reserve. */
  private static final int MAX_LATE_IN_A_ROW = 24;

  /** In frames. A packet that is later than this was held up by a stall. */
  private static final int MAX_JITTER = 4;

  /** In frames. With more, mouth to ear would pass the 400 ms that ITU-T G.114 allows. */
  private static final int MAX_RESERVE = 30;

  /** In frames. A longer stall is an outage: it would break the voice whatever the reserve. */
  private static final int MAX_STALL = 45;

  /** In frames. A silence no longer than this is a pause in speech, through which lags are kept. */
  private static final int PAUSE = SPAN;

  private final RecentLags recent = new RecentLags(2 * SPAN + 1);
  private final RecentLags inOrder = new RecentLags(HOLD);

  /** By how many frames each one came after the floor around it, oldest first. */
  private final Deque<Integer> lateness = new ArrayDeque<>();

  private final int[] countByLateness = new int[MAX_RESERVE + 1];
  private int lateInARow;
  private boolean inOutage;
  private int pausedFor;

  /**
   * A packet that others have {@code overtaken}, as a resent one, says nothing of the path just
   * now.
   */
  void add(TimeDelta lag, int frames, boolean overtaken) {
    pausedFor = Math.max(0, pausedFor - frames);
    for (int i = 0; i < frames; i++) {
      addFrame(lag, overtaken);
    }
  }

  /**
   * A silent sender sends a packet only now and then. Its lag stands for the frames that were left
   * out before it, so that old lags are forgotten as soon as they are in speech.
   */
  void addSilence(TimeDelta lag, long frames) {
    long silent = pausedFor + Math.max(0, frames);
    pausedFor = (int) Math.min(silent, PAUSE);
    for (int i = 0; i < Math.min(silent - PAUSE, HOLD); i++) {
      addInOrder(lag);
    }
  }

  private void addFrame(TimeDelta lag, boolean overtaken) {
    recent.add(lag);
    if (isNew()) {
      inOrder.keep(0);
    }
    if (!overtaken || inOrder.size() == 0) {
      addInOrder(lag);
    }
    if (recent.size() > 2 * SPAN) {
      TimeDelta floor = recent.least(0, SPAN + 1).atLeast(recent.least(SPAN, recent.size()));
      learn((int) Math.round(recent.get(SPAN).minus(floor).dividedBy(Pcm.FRAME_TIME)));
    }
  }

  private void addInOrder(TimeDelta lag) {
    inOrder.add(lag);
    if (inOrder.size() == HOLD
        && inOrder.least(HOLD - SETTLED, HOLD).minus(inOrder.greatest(SETTLED)).exceeds(DRAINED)) {
      inOrder.keep(SETTLED);
    }
  }

  /** Whether the stream has only just begun. */
  boolean isNew() {
    return recent.size() <= FIRST_FRAMES;
  }

  /** Empty until a packet has come. */
  Optional<TimeDelta> needed() {
    if (recent.size() == 0) {
      return Optional.empty();
    }
    TimeDelta floor = inOrder.least(0, SPAN);
    TimeDelta peak = inOrder.greatest(HOLD).minus(floor).atMost(Pcm.FRAME_TIME.times(MAX_RESERVE));
    return Optional.of(floor.plus(reserve().atLeast(peak)));
  }

  private void learn(int framesLate) {
    lateInARow = framesLate > MAX_JITTER ? lateInARow + 1 : 0;
    inOutage = lateInARow > 0 && (inOutage || framesLate > MAX_STALL);
    if (lateInARow <= MAX_LATE_IN_A_ROW && !inOutage) {
      lateness.add(Math.min(MAX_RESERVE, framesLate));
      countByLateness[lateness.getLast()]++;
    }
    if (lateness.size() > MEMORY) {
      countByLateness[lateness.remove()]--;
    }
  }

  private TimeDelta reserve() {
    int frames = MAX_RESERVE;
    int missed = countByLateness[frames];
    while (frames > 0 && missed <= MAX_MISSED) {
      missed += countByLateness[--frames];
    }
    return Pcm.FRAME_TIME.times(frames);
  }
}
