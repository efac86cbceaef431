package org.steadycall.media.playout;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Optional;
import org.steadycall.congestion.units.TimeDelta;

/**
 * Chooses the lag at which to play voice, from the lags at which its packets could first have been
 * played. That is their floor, with the {@link VoiceReserve} or the latest peak on top. It counts
 * in frames of sound, so the length of the packets makes no difference.
 */
final class VoiceLag {
  /** A second of frames, whose least lag is the floor. */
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

  /** A higher peak is kept to only if the reserve finds that worth its delay. */
  private static final TimeDelta MAX_PEAK = millis(200);

  /** The lag strays this far above its floor and reserve with no stall at all. */
  private static final TimeDelta JITTER = millis(20);

  /** In frames. A silence no longer than this is a pause in speech, through which lags are kept. */
  private static final int PAUSE = SPAN;

  private final RecentLags recent = new RecentLags(FIRST_FRAMES + 1);
  private final RecentLags inOrder = new RecentLags(HOLD);

  private final VoiceReserve reserve;
  private int pausedFor;

  VoiceLag(VoiceReserve reserve) {
    this.reserve = reserve;
  }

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
    TimeDelta peak = inOrder.greatest(HOLD).minus(floor).atMost(MAX_PEAK);
    return Optional.of(floor.plus(reserve.get().atLeast(peak)));
  }

  /** The most that the lag will be once the latest stall has passed. A packet must have come. */
  TimeDelta lasting() {
    return inOrder.least(0, SPAN).plus(reserve.get()).plus(JITTER);
  }
}
