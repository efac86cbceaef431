package org.steadycall.transport.rtp.repair;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/**
 * A weighted sum of some packets of one source, in {@link GaloisField}. From n such sums, n lost
 * packets can be had again.
 *
 * @param weights of the packet numbered {@code base} and of those after it, with zero for one that
 *     is not covered
 * @param sum of the packets' {@link #symbol}s
 */
public record FecPacket(int ssrc, int base, int[] weights, byte[] sum) {
  static final int SYMBOL_HEADER_BYTES = 8;

  private static final int VERSION_BITS = 0xc000;
  private static final int VERSION = 0x8000;

  /** The packets must be in order. {@code weightOf} takes a sequence number. */
  static FecPacket of(List<RtpPacket> packets, IntUnaryOperator weightOf) {
    RtpPacket first = packets.get(0);
    var weights =
        new int[1 + ((packets.get(packets.size() - 1).sequence() - first.sequence()) & 0xffff)];
    List<byte[]> symbols = packets.stream().map(FecPacket::symbol).toList();
    var sum = new byte[symbols.stream().mapToInt(symbol -> symbol.length).max().orElseThrow()];
    for (int i = 0; i < packets.size(); i++) {
      int sequence = packets.get(i).sequence();
      int weight = weightOf.applyAsInt(sequence);
      weights[(sequence - first.sequence()) & 0xffff] = weight;
      GaloisField.addMultiple(sum, weight, symbols.get(i));
    }
    return new FecPacket(first.ssrc(), first.sequence(), weights, sum);
  }

  /**
   * What is summed of a packet: its first two bytes without the version, its length after the fixed
   * header, its timestamp, and all that follows that header.
   */
  static byte[] symbol(RtpPacket packet) {
    byte[] encoded = packet.encode();
    int length = encoded.length - RtpPacket.HEADER_BYTES;
    return ByteBuffer.allocate(SYMBOL_HEADER_BYTES + length)
        .putShort((short) (ByteBuffer.wrap(encoded).getShort() & ~VERSION_BITS))
        .putShort((short) length)
        .putInt(packet.timestamp())
        .put(encoded, RtpPacket.HEADER_BYTES, length)
        .array();
  }

  /** The packet of a symbol, which may have zeros after it. */
  static RtpPacket packetOf(byte[] symbol, int sequence, int ssrc) throws MalformedException {
    var in = new Reader(symbol);
    int flags = (in.u16() & ~VERSION_BITS) | VERSION;
    int length = in.u16();
    return RtpPacket.parse(
        ByteBuffer.allocate(RtpPacket.HEADER_BYTES + length)
            .putShort((short) flags)
            .putShort((short) sequence)
            .putInt(in.i32())
            .putInt(ssrc)
            .put(in.take(length))
            .array());
  }
}
