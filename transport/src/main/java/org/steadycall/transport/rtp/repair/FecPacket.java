package org.steadycall.transport.rtp.repair;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/**
 * The XOR of some packets, from which any one of them can be had again: the payload of
 * draft-ietf-payload-flexible-fec-scheme-03, which is the FlexFEC that browsers know.
 *
 * @param mask has the lowest bit for the packet numbered {@code base}, and so on up
 * @param xor of each packet's first two bytes, its length after the fixed header, its timestamp,
 *     and all that follows that header
 */
public record FecPacket(int ssrc, int base, int mask, byte[] xor) {
  /** The shortest of the draft's masks, which is the only one that we write or read. */
  public static final int MAX_PACKETS = 15;

  public static final int HEADER_BYTES = 20;

  private static final int XOR_HEADER_BYTES = 8;
  private static final int LAST_MASK = 0x8000;

  /** The packets must be of one source, in order, and within {@link #MAX_PACKETS} of the first. */
  public static FecPacket of(List<RtpPacket> packets) {
    RtpPacket first = packets.get(0);
    List<byte[]> encoded = packets.stream().map(RtpPacket::encode).toList();
    var xor =
        new byte
            [XOR_HEADER_BYTES
                + encoded.stream()
                    .mapToInt(packet -> packet.length - RtpPacket.HEADER_BYTES)
                    .max()
                    .orElseThrow()];
    encoded.forEach(packet -> add(packet, xor));
    int mask =
        packets.stream()
            .mapToInt(packet -> 1 << ((packet.sequence() - first.sequence()) & 0xffff))
            .sum();
    return new FecPacket(first.ssrc(), first.sequence(), mask, xor);
  }

  public static FecPacket parse(byte[] payload) throws MalformedException {
    var in = new Reader(payload);
    byte[] header = in.take(XOR_HEADER_BYTES);
    int sources = in.i32() >>> 24;
    int ssrc = in.i32();
    int base = in.u16();
    int mask = in.u16();
    if ((header[0] & 0xc0) != 0 || sources != 1 || (mask & LAST_MASK) == 0) {
      throw new MalformedException("a form of FlexFEC that we do not read");
    }
    byte[] xor =
        ByteBuffer.allocate(XOR_HEADER_BYTES + in.remaining())
            .put(header)
            .put(in.take(in.remaining()))
            .array();
    return new FecPacket(ssrc, base, mirrored(mask), xor);
  }

  public byte[] encode() {
    ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + xor.length - XOR_HEADER_BYTES);
    out.put(xor, 0, XOR_HEADER_BYTES).put(0, (byte) (xor[0] & 0x3f));
    out.putInt(1 << 24)
        .putInt(ssrc)
        .putShort((short) base)
        .putShort((short) (LAST_MASK | mirrored(mask)));
    return out.put(xor, XOR_HEADER_BYTES, xor.length - XOR_HEADER_BYTES).array();
  }

  /** How far after {@code base} each of its packets comes. */
  IntStream offsets() {
    return IntStream.range(0, MAX_PACKETS).filter(offset -> (mask >> offset & 1) != 0);
  }

  /** The one packet that is not among {@code others}. */
  RtpPacket recover(int sequence, List<RtpPacket> others) throws MalformedException {
    byte[] rest = xor.clone();
    for (RtpPacket other : others) {
      byte[] encoded = other.encode();
      if (encoded.length - RtpPacket.HEADER_BYTES > rest.length - XOR_HEADER_BYTES) {
        throw new MalformedException("a FEC packet shorter than the packets that it protects");
      }
      add(encoded, rest);
    }
    var in = new Reader(rest);
    int flags = (in.u16() & 0x3fff) | 0x8000;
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

  private static void add(byte[] packet, byte[] xor) {
    int length = packet.length - RtpPacket.HEADER_BYTES;
    byte[] header =
        ByteBuffer.allocate(XOR_HEADER_BYTES)
            .put(packet, 0, 2)
            .putShort((short) length)
            .put(packet, 4, 4)
            .array();
    for (int i = 0; i < XOR_HEADER_BYTES; i++) {
      xor[i] ^= header[i];
    }
    for (int i = 0; i < length; i++) {
      xor[XOR_HEADER_BYTES + i] ^= packet[RtpPacket.HEADER_BYTES + i];
    }
  }

  /** On the wire, the first packet has the highest of the mask's bits. */
  private static int mirrored(int mask) {
    return Integer.reverse(mask) >>> (Integer.SIZE - MAX_PACKETS);
  }
}
