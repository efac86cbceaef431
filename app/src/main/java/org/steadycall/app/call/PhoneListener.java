package org.steadycall.app.call;

import org.steadycall.media.picture.Picture;

/** A phone's user interface. It is called on several threads, and must not block any. */
public interface PhoneListener {
  void onEvent(PhoneEvent event);

  /** A picture from our own camera, lent for the length of the call. */
  default void onPreview(Picture picture) {}

  /** A picture from the other side, lent for the length of the call. */
  default void onRemote(Picture picture) {}
}
