package org.steadycall.transport.events;

/** Hears of a call's whole life, on its event loop. No method may block. */
public interface CallListener extends MediaListener {
  /** What this end may send. */
  enum Video {
    NONE,
    CONSTRAINED_BASELINE,
    HIGH
  }

  /** The offer has reached the other side. Only the caller hears this. */
  void onRinging();

  void onConnected(Video video);

  /** Comes once, and last. */
  void onEnded(Ending ending);
}
