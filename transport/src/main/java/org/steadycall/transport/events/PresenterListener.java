package org.steadycall.transport.events;

import org.steadycall.congestion.units.TimeDelta;

/**
 * Both directions of the second video track, which carries a camera while the first carries a
 * share. It is called on the event loop.
 */
public interface PresenterListener {
  PresenterListener NONE = new PresenterListener() {};

  default void onBudget(VideoBudget budget) {}

  default void onKeyframeWanted() {}

  default void onFrame(ReceivedFrame frame) {}

  /** A moment's position in this track, less its position in the peer's voice. */
  default void onLipSync(TimeDelta videoLessVoice) {}
}
