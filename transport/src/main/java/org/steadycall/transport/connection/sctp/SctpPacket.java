package org.steadycall.transport.connection.sctp;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/** An SCTP packet (RFC 9260, section 3). */
record SctpPacket(int sourcePort, int destinationPort, int tag, List<Chunk> chunks) {
  private static final int HEADER_BYTES = 12;
  private static final int CHECKSUM_AT = 8;
  private static final int CHUNK_HEADER_BYTES = 4;

  /** {@code value} is what follows its header, with no padding. */
  @SuppressWarnings("ArrayRecordComponent") // Chunks are never compared.
  record Chunk(int type, int flags, byte[] value) {
    static final int DATA = 0;
    static final int INIT = 1;
    static final int INIT_ACK = 2;
    static final int SACK = 3;
    static final int HEARTBEAT = 4;
    static final int HEARTBEAT_ACK = 5;
    static final int ABORT = 6;
    static final int COOKIE_ECHO = 10;
    static final int COOKIE_ACK = 11;
  }

  static SctpPacket parse(byte[] data) throws MalformedException {
    var in = new Reader(data);
    var packet = new SctpPacket(in.u16(), in.u16(), in.i32(), new ArrayList<>());
    if (in.i32() != checksumOf(data)) {
      throw new MalformedException("a wrong checksum");
    }
    while (in.remaining() > 0) {
      int type = in.u8();
      int flags = in.u8();
      int length = in.u16();
      if (length < CHUNK_HEADER_BYTES) {
        throw new MalformedException("a chunk with no header");
      }
      packet.chunks.add(new Chunk(type, flags, in.take(length - CHUNK_HEADER_BYTES)));
      in.skip(Math.min(in.remaining(), paddingAfter(length)));
    }
    return packet;
  }

  byte[] encode() {
    int size =
        chunks.stream()
            .mapToInt(
                chunk ->
                    CHUNK_HEADER_BYTES + chunk.value().length + paddingAfter(chunk.value().length))
            .sum();
    ByteBuffer out =
        ByteBuffer.allocate(HEADER_BYTES + size)
            .putShort((short) sourcePort)
            .putShort((short) destinationPort)
            .putInt(tag)
            .putInt(0);
    for (Chunk chunk : chunks) {
      out.put((byte) chunk.type())
          .put((byte) chunk.flags())
          .putShort((short) (CHUNK_HEADER_BYTES + chunk.value().length))
          .put(chunk.value())
          .put(new byte[paddingAfter(chunk.value().length)]);
    }
    return out.putInt(CHECKSUM_AT, checksumOf(out.array())).array();
  }

  /** The field counts as zeros, and holds its least significant byte first (appendix A). */
  private static int checksumOf(byte[] packet) {
    var crc = new CRC32C();
    crc.update(packet, 0, CHECKSUM_AT);
    crc.update(new byte[Integer.BYTES]);
    crc.update(packet, HEADER_BYTES, packet.length - HEADER_BYTES);
    return Integer.reverseBytes((int) crc.getValue());
  }

  private static int paddingAfter(int length) {
    return -length & 3;
  }
}
