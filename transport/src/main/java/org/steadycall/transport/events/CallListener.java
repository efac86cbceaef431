package org.steadycall.transport.events;

import java.util.List;
import java.util.Map;
import org.steadycall.transport.identity.Peer;

/** Hears of a call's whole life, on its event loop. No method may block. */
public interface CallListener extends EncoderControl, MediaListener {
  /** What video this end may send. */
  enum Video {
    NONE,
    CONSTRAINED_BASELINE,
    HIGH
  }

  /**
   * What the two ends agreed on.
   *
   * @param voice whether this end may send it
   * @param leftOut the kinds of section in the peer's offer that were turned down, such as "video"
   * @param showsRecording whether the peer tells its user when we record
   */
  record Media(
      Video video, boolean voice, List<String> leftOut, Peer peer, boolean showsRecording) {}

  /** How the two ends stand. */
  enum Reach {
    DIRECT,
    RELAYED,
    RECONNECTING
  }

  /** The offer has reached the other side. Only the caller hears this. */
  default void onRinging() {}

  default void onConnected(Media media) {}

  /** Comes after {@link #onConnected}, and again at each change. */
  default void onReach(Reach reach) {}

  /** The addresses that the media goes by, for a person to read. Comes at each change. */
  default void onRoute(String route) {}

  /** Just before the end: how many packets were not the peer's, or not well formed. */
  default void onDropped(Map<DropReason, Long> packets) {}

  /** Comes once, and last. */
  default void onEnded(Ending ending) {}
}
