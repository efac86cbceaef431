package org.steadycall.transport.rtp.packet;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.TimeDelta;

/**
 * The header extension by which a sender tells a browser how long to hold each frame before showing
 * it.
 */
public record PlayoutDelay(TimeDelta least, TimeDelta most) {
  /** Its name in SDP. */
  public static final String URI = "http://www.webrtc.org/experiments/rtp-hdrext/playout-delay";

  private static final TimeDelta UNIT = millis(10);

  /** Twelve bits for each bound. */
  public byte[] encode() {
    int bounds = units(least) << 12 | units(most);
    return new byte[] {(byte) (bounds >> 16), (byte) (bounds >> 8), (byte) bounds};
  }

  private static int units(TimeDelta delay) {
    return (int) Math.min(0xfff, Math.round(delay.dividedBy(UNIT)));
  }
}
