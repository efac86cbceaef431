package org.steadycall.transport.rtp.clock;

import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** NTP's 64-bit format: 32 bits of seconds and 32 of fraction (RFC 5905, section 6). */
public final class NtpFormat {
  private static final long BILLION = 1_000_000_000;

  private NtpFormat() {}

  public static long encode(TimeDelta span) {
    long fraction = (Math.floorMod(span.nanos(), BILLION) << 32) / BILLION;
    return Math.floorDiv(span.nanos(), BILLION) << 32 | fraction;
  }

  /** Reads a signed span. */
  public static TimeDelta decodeSpan(long ntp) {
    return new TimeDelta(
        (ntp >> 32) * BILLION + (((ntp & 0xffffffffL) * BILLION + (1L << 31)) >> 32));
  }

  /** Writes a time that is counted from 1900. */
  public static long encode(Timestamp time) {
    return encode(time.since(Timestamp.ZERO));
  }

  /** Reads the time within 68 years of {@code near}, since the seconds wrap in 2036. */
  public static Timestamp decodeTime(long ntp, Timestamp near) {
    return near.plus(decodeSpan(ntp - encode(near)));
  }
}
