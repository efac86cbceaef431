package org.steadycall.transport.session;

import org.steadycall.congestion.units.Timestamp;

/** Video's RTP timestamps. */
final class VideoClock {
  private VideoClock() {}

  /** A time as ticks of 90 kHz, wrapped to 32 bits. */
  static int ticks(Timestamp time) {
    return (int) (time.nanos() / 1000 * 9 / 100);
  }
}
