package org.steadycall.app.events;

import org.steadycall.media.picture.Picture;

/** A phone's user interface. It is called on several threads, and must not block any. */
public interface PhoneListener {
  void onEvent(PhoneEvent event);

  /** A picture from our own camera, lent for the length of the call. */
  default void onPreview(Picture picture) {}

  /** How loud the last 10 ms from the microphone were at most, from 0 to 1. */
  default void onLevel(double peak) {}

  /**
   * A picture from someone else, lent for the length of the call.
   *
   * @param onDrawn to be run once it is on the screen, if it gets there. With no screen, that is
   *     now
   */
  default void onRemote(Feed feed, Picture picture, Runnable onDrawn) {
    onDrawn.run();
  }
}
