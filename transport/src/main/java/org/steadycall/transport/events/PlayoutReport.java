package org.steadycall.transport.events;

import java.util.Optional;
import org.steadycall.congestion.units.TimeDelta;

/** How one end's picture and voice came out at the other. Counts are since the call began. */
public record PlayoutReport(Optional<Picture> picture, Optional<Voice> voice) {
  public static final PlayoutReport NONE = new PlayoutReport(Optional.empty(), Optional.empty());

  /** How many gaps of one kind there were, and how long they were together. */
  public record Gaps(int count, TimeDelta length) {
    public static final Gaps NONE = new Gaps(0, TimeDelta.ZERO);

    public Gaps plusIf(boolean counts, TimeDelta gap) {
      return counts ? new Gaps(count + 1, length.plus(gap)) : this;
    }
  }

  /**
   * The picture on the screen.
   *
   * @param delay from the camera, of the last frame; empty if that is not known
   * @param frameRate the frames of the last second
   */
  public record Picture(Optional<TimeDelta> delay, int frameRate, Gaps freezes, Gaps pauses) {}

  /**
   * The voice at the speaker.
   *
   * @param delay from the microphone, just now; empty if that is not known
   * @param concealed the part of what was played that was made up, for sound that was lost or late
   */
  public record Voice(Optional<TimeDelta> delay, TimeDelta played, TimeDelta concealed) {}
}
