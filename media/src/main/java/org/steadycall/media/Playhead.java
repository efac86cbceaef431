package org.steadycall.media;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * The clock that files are played by, which keeps one clip's picture and sound in step. It starts
 * when it is first read. Thread-safe.
 */
public final class Playhead {
  private @Nullable Timestamp start;

  public Playhead() {}

  /** When the beginning was played. */
  public synchronized Timestamp start() {
    if (start == null) {
      start = Threads.now();
    }
    return start;
  }

  public TimeDelta elapsed() {
    Timestamp began = start();
    return Threads.now().since(began);
  }
}
