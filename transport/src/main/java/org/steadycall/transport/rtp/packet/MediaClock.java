package org.steadycall.transport.rtp.packet;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** The rate at which a stream's timestamps count. */
public enum MediaClock {
  VIDEO(90_000),
  VOICE(48_000);

  private static final long SECOND = 1_000_000_000;

  private final int hertz;

  MediaClock(int hertz) {
    this.hertz = hertz;
  }

  /** To the nearest tick, wrapped to 32 bits. */
  public int ticks(TimeDelta time) {
    return (int)
        (Math.floorDiv(time.nanos(), SECOND) * hertz
            + (Math.floorMod(time.nanos(), SECOND) * hertz + SECOND / 2) / SECOND);
  }

  public int ticks(Timestamp time) {
    return ticks(time.since(Timestamp.ZERO));
  }

  public TimeDelta time(long ticks) {
    return seconds((double) ticks / hertz);
  }
}
