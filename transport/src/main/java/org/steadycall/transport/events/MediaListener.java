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

  /** The position that the peer's microphone is at just now. It comes about once a second. */
  default void onLiveVoice(TimeDelta position) {}

  /**
   * How the peer's picture and voice come out here. It is asked five times a second, for the peer.
   */
  default PlayoutReport playout() {
    return PlayoutReport.NONE;
  }

  /** How ours come out at the peer. */
  default void onPeerPlayout(PlayoutReport report) {}

  /** What the peer is told of this end has changed. It may be that our video is paused. */
  default void onOwnState(MediaState state) {}

  default void onPeerState(MediaState state) {}

  /** What the peer gives as its link to call back by. It comes once at most, and is not checked. */
  default void onCallBackLink(String link) {}

  /** A message on a data channel. */
  default void onData(DataMessage message) {}

  default PresenterListener presenter() {
    return PresenterListener.NONE;
  }
}
