package org.steadycall.transport.events;

import org.steadycall.congestion.units.TimeDelta;

/** Hears from a connected call, on its event loop. No method may block. */
public interface MediaListener {
  default void onFrame(ReceivedFrame frame) {}

  default void onVoice(ReceivedVoice voice) {}

  /** A moment's position in the peer's video, less its position in the peer's voice. */
  default void onLipSync(TimeDelta videoLessVoice) {}

  /** Comes at each rate update, and once a second while there is none. */
  default void onStats(SendStats stats) {}

  /** Comes about once a second, from the peer's first video on. */
  default void onStats(ReceiveStats stats) {}

  /** What the peer is told of this end has changed. It may be that our video is paused. */
  default void onOwnState(MediaState state) {}

  default void onPeerState(MediaState state) {}

  /** What the peer gives as its link to call back by. It comes once at most, and is not checked. */
  default void onCallBackLink(String link) {}
}
