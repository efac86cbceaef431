package org.steadycall.transport.rtp.repair;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/**
 * The payload of draft-ietf-payload-flexible-fec-scheme-03, which is the FlexFEC that browsers
 * know. Each weight is one or zero, so the sum is an XOR.
 */
final class FlexFec {
  /** The shortest of the draft's masks, which is the only one that we write or read. */
  static final int MAX_PACKETS = 15;

  /** Besides the symbol's own. */
  static final int HEADER_BYTES = 12;

  private static final int LAST_MASK = 0x8000;

  /** The first packet has the highest of the mask's bits. */
  private static final int FIRST_PACKET = 0x4000;

  private FlexFec() {}

  static byte[] encode(List<RtpPacket> packets) {
    FecPacket fec = FecPacket.of(packets, sequence -> 1);
    int mask =
        IntStream.range(0, fec.weights().length)
            .map(offset -> fec.weights()[offset] * (FIRST_PACKET >> offset))
            .sum();
    return ByteBuffer.allocate(HEADER_BYTES + fec.sum().length)
        .put(fec.sum(), 0, FecPacket.SYMBOL_HEADER_BYTES)
        .putInt(1 << 24)
        .putInt(fec.ssrc())
        .putShort((short) fec.base())
        .putShort((short) (LAST_MASK | mask))
        .put(
            fec.sum(),
            FecPacket.SYMBOL_HEADER_BYTES,
            fec.sum().length - FecPacket.SYMBOL_HEADER_BYTES)
        .array();
  }

  static FecPacket parse(byte[] payload) throws MalformedException {
    var in = new Reader(payload);
    byte[] header = in.take(FecPacket.SYMBOL_HEADER_BYTES);
    int sources = in.i32() >>> 24;
    int ssrc = in.i32();
    int base = in.u16();
    int mask = in.u16();
    if ((header[0] & 0xc0) != 0 || sources != 1 || (mask & LAST_MASK) == 0) {
      throw new MalformedException("a form of FlexFEC that we do not read");
    }
    return new FecPacket(
        ssrc,
        base,
        IntStream.range(0, MAX_PACKETS)
            .map(offset -> Integer.signum(mask & FIRST_PACKET >> offset))
            .toArray(),
        ByteBuffer.allocate(header.length + in.remaining())
            .put(header)
            .put(in.take(in.remaining()))
            .array());
  }
}
