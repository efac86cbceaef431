package org.steadycall.transport.events;

/** Hears from a connected call, on its event loop. No method may block. */
public interface MediaListener {
  void onFrame(ReceivedFrame frame);

  /** Comes whenever the budget has changed. */
  void onBudget(VideoBudget budget);

  /** The next frame sent should be a keyframe. */
  void onKeyframeWanted();

  /** Comes at each rate update, and once a second while there is none. */
  void onStats(SendStats stats);
}
