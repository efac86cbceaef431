package org.steadycall.transport.connection.sctp;

import java.nio.ByteBuffer;
import org.steadycall.transport.connection.sctp.SctpPacket.Chunk;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/** A message or a fragment of one (RFC 9260, section 3.3.1). */
@SuppressWarnings("ArrayRecordComponent") // Chunks are never compared.
record DataChunk(int flags, int tsn, int stream, int placeInStream, int protocol, byte[] payload) {
  static final int ENDS = 1;
  static final int BEGINS = 2;

  // The payload protocol identifiers of RFC 8831, section 8.
  static final int TEXT = 51;
  static final int BINARY = 53;

  private static final int HEADER_BYTES = 12;

  static DataChunk parse(Chunk chunk) throws MalformedException {
    var in = new Reader(chunk.value());
    return new DataChunk(
        chunk.flags(), in.i32(), in.u16(), in.u16(), in.i32(), in.take(in.remaining()));
  }

  boolean has(int flag) {
    return (flags & flag) != 0;
  }

  Chunk encode() {
    return new Chunk(
        Chunk.DATA,
        flags,
        ByteBuffer.allocate(HEADER_BYTES + payload.length)
            .putInt(tsn)
            .putShort((short) stream)
            .putShort((short) placeInStream)
            .putInt(protocol)
            .put(payload)
            .array());
  }
}
