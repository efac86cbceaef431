package org.steadycall.transport.rtp.clock;

import java.time.Instant;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Time since 1900. The wall clock is read once and carried forward on the monotonic clock, so a
 * step of the system time changes nothing.
 *
 * @param origin the time at which {@link System#nanoTime} read zero
 * @param fromServer whether an NTP server set it
 */
public record NtpClock(Timestamp origin, boolean fromServer) {
  private static final long SECONDS_BEFORE_1970 = 2_208_988_800L;

  /** Starts from the system's wall clock. */
  public static NtpClock start() {
    // Nothing may come between the two readings: loading one class takes milliseconds.
    Instant wall = Instant.now();
    long monotonic = System.nanoTime();
    long sinceEpoch =
        (wall.getEpochSecond() + SECONDS_BEFORE_1970) * 1_000_000_000 + wall.getNano();
    return new NtpClock(new Timestamp(sinceEpoch - monotonic), false);
  }

  public NtpClock shiftedBy(TimeDelta error) {
    return new NtpClock(origin.plus(error), fromServer);
  }

  public Timestamp now() {
    return at(new Timestamp(System.nanoTime()));
  }

  /** Converts a reading of {@link System#nanoTime}. */
  public Timestamp at(Timestamp monotonic) {
    return origin.plus(monotonic.since(Timestamp.ZERO));
  }
}
