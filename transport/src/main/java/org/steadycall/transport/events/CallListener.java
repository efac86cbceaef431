package org.steadycall.transport.events;

import java.util.List;
import java.util.Map;
import org.steadycall.transport.identity.Peer;

/** Hears of a call's whole life, on its event loop. No method may block. */
public interface CallListener extends EncoderControl, MediaListener {
  /** What video this end may send, from worst to best. */
  enum Video {
    NONE,
    CONSTRAINED_BASELINE,
    MAIN,
    HIGH
  }

  /**
   * What the two ends agreed on.
   *
   * @param macroblocks the most that the peer decodes in a picture; each has 16 by 16 pixels
   * @param voice whether this end may send it
   * @param presenter whether it may send its camera beside a share
   * @param leftOut the kinds of section in the peer's offer that were turned down, such as "video"
   */
  record Media(
      Video video,
      int macroblocks,
      boolean voice,
      boolean presenter,
      List<String> leftOut,
      Peer peer,
      boolean joinsGroups) {}

  /** How the two ends stand. */
  enum ConnectionState {
    DIRECT,
    RELAYED,
    RECONNECTING
  }

  /** The offer has reached the other side. Only the caller hears this. */
  default void onRinging() {}

  default void onConnected(Media media) {}

  /** Comes after {@link #onConnected}, and again at each change. */
  default void onConnectionState(ConnectionState reach) {}

  /** The addresses that the media goes by, for a person to read. Comes at each change. */
  default void onRoute(String route) {}

  /** Just before the end: how many packets were not the peer's, or not well formed. */
  default void onDropped(Map<DropReason, Long> packets) {}

  /** Comes once, and last. */
  default void onEnded(CloseReason closeReason) {}
}
