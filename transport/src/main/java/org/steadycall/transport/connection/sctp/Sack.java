package org.steadycall.transport.connection.sctp;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.steadycall.transport.connection.sctp.SctpPacket.Chunk;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/**
 * A selective acknowledgement (RFC 9260, section 3.3.4).
 *
 * @param through every chunk up to this number has arrived
 * @param window how many more bytes the receiver has room for
 */
record Sack(int through, long window, List<Block> blocks) {
  /** Chunks that have arrived after a gap, by how far they are past {@code through}. */
  record Block(int first, int last) {}

  static Sack parse(Chunk chunk) throws MalformedException {
    var in = new Reader(chunk.value());
    var sack = new Sack(in.i32(), in.u32(), new ArrayList<>());
    int blocks = in.u16();
    in.u16(); // The number of duplicates.
    for (int i = 0; i < blocks; i++) {
      sack.blocks.add(new Block(in.u16(), in.u16()));
    }
    return sack;
  }

  Chunk encode() {
    ByteBuffer out =
        ByteBuffer.allocate(12 + 4 * blocks.size())
            .putInt(through)
            .putInt((int) window)
            .putShort((short) blocks.size())
            .putShort((short) 0);
    blocks.forEach(block -> out.putShort((short) block.first()).putShort((short) block.last()));
    return new Chunk(Chunk.SACK, 0, out.array());
  }
}
