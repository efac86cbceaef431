package org.steadycall.transport.rtp.repair;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/**
 * Steadycall's own FEC payload: a sliding-window linear code, as in RFC 8681. Its weights are those
 * of a Cauchy matrix, so n packets over one window mend any n losses in it.
 */
final class SlidingFec {
  /** Half of the field's elements stand for media packets, and half for FEC packets. */
  static final int MAX_PACKETS = 128;

  /** Besides the symbol's own. */
  static final int HEADER_BYTES = 8;

  private SlidingFec() {}

  /** The packets must follow one another. {@code number} counts the FEC packets. */
  static byte[] encode(List<RtpPacket> packets, int number) {
    int row = number % MAX_PACKETS;
    FecPacket fec = FecPacket.of(packets, sequence -> weight(row, sequence));
    return ByteBuffer.allocate(HEADER_BYTES + fec.sum().length)
        .putInt(fec.ssrc())
        .putShort((short) fec.base())
        .put((byte) packets.size())
        .put((byte) row)
        .put(fec.sum())
        .array();
  }

  static FecPacket parse(byte[] payload) throws MalformedException {
    var in = new Reader(payload);
    int ssrc = in.i32();
    int base = in.u16();
    int count = in.u8();
    int row = in.u8();
    if (count > MAX_PACKETS || row >= MAX_PACKETS) {
      throw new MalformedException("a FEC packet over too wide a window");
    }
    return new FecPacket(
        ssrc,
        base,
        IntStream.range(base, base + count).map(sequence -> weight(row, sequence)).toArray(),
        in.take(in.remaining()));
  }

  private static int weight(int row, int sequence) {
    return GaloisField.inverse((MAX_PACKETS + row) ^ (sequence % MAX_PACKETS));
  }
}
