package org.steadycall.transport.rtp.repair;

import java.util.List;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.wire.MalformedException;

/** The kinds of FEC for video, best first. */
public enum FecScheme {
  /** Between two Steadycalls. It mends several times as much as FlexFEC does with the same rate. */
  SLIDING,
  FLEXFEC;

  public <P> FecEncoder<P> newEncoder() {
    return this == SLIDING ? new SlidingFecEncoder<>() : new FlexFecEncoder<>();
  }

  /**
   * By how much its payload is longer than what follows the fixed header of the longest packet that
   * it covers.
   */
  public int overheadBytes() {
    return FecPacket.SYMBOL_HEADER_BYTES
        + (this == SLIDING ? SlidingFec.HEADER_BYTES : FlexFec.HEADER_BYTES);
  }

  /** The payload over a group that its encoder chose. {@code number} counts the FEC packets. */
  public byte[] encode(List<RtpPacket> group, int number) {
    return this == SLIDING ? SlidingFec.encode(group, number) : FlexFec.encode(group);
  }

  public FecPacket parse(byte[] payload) throws MalformedException {
    return this == SLIDING ? SlidingFec.parse(payload) : FlexFec.parse(payload);
  }
}
