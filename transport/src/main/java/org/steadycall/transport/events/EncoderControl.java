package org.steadycall.transport.events;

/** What a connected call asks of its encoders, on its event loop. No method may block. */
public interface EncoderControl {
  /** Comes whenever the budget has changed. */
  default void onBudget(VideoBudget budget) {}

  default void onBudget(VoiceBudget budget) {}

  /** The next frame sent should be a keyframe. */
  default void onKeyframeWanted() {}
}
