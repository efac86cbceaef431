package org.steadycall.media.sound;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayDeque;
import java.util.Deque;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * How much sound waits to be played. It starts as short as an idle machine allows, and grows on one
 * that keeps letting it run dry.
 */
final class SpeakerBuffer {
  private static final TimeDelta SHORTEST = millis(20);
  private static final TimeDelta LONGEST = millis(60);

  /**
   * So many underruns within the window are more than a program that starts, or a pause for garbage
   * collection.
   */
  private static final int MAX_UNDERRUNS = 5;

  private static final TimeDelta WINDOW = seconds(10);

  private final Deque<Timestamp> underruns = new ArrayDeque<>();
  private TimeDelta length = SHORTEST;
  private Timestamp writtenAt = Timestamp.NEVER;

  TimeDelta length() {
    return length;
  }

  /** Returns whether the buffer has just grown. */
  boolean onWritten(Timestamp now) {
    if (writtenAt.isBefore(now.minus(length).minus(Pcm.FRAME_TIME.times(0.5)))) {
      underruns.removeIf(at -> now.since(at).exceeds(WINDOW));
      underruns.add(now);
    }
    writtenAt = now;
    boolean grows = underruns.size() >= MAX_UNDERRUNS && LONGEST.exceeds(length);
    if (grows) {
      length = length.plus(Pcm.FRAME_TIME);
      underruns.clear();
    }
    return grows;
  }
}
