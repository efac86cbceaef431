package org.steadycall.transport.rtp.repair;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/** Redundant audio (RFC 2198): a payload that holds earlier packets' payloads before its own. */
public final class Red {
  /** The furthest back that a block can be, in ticks of the media clock. */
  public static final int MAX_AGE = (1 << 14) - 1;

  private static final int MAX_LENGTH = (1 << 10) - 1;
  private static final int MORE_FOLLOW = 0x80;
  private static final int HEADER_BYTES = 4;

  /**
   * One packet's payload.
   *
   * @param age how many ticks its timestamp is before that of the packet which carries it
   */
  public record Block(int age, byte[] payload) {}

  private Red() {}

  /** An earlier block that the format cannot hold is left out. */
  public static byte[] encode(int payloadType, List<Block> earlier, byte[] own) {
    List<Block> blocks =
        earlier.stream()
            .filter(
                block ->
                    block.age() >= 0
                        && block.age() <= MAX_AGE
                        && block.payload().length <= MAX_LENGTH)
            .toList();
    ByteBuffer out =
        ByteBuffer.allocate(
            blocks.stream().mapToInt(block -> HEADER_BYTES + block.payload().length).sum()
                + 1
                + own.length);
    for (Block block : blocks) {
      out.putInt((MORE_FOLLOW | payloadType) << 24 | block.age() << 10 | block.payload().length);
    }
    out.put((byte) payloadType);
    blocks.forEach(block -> out.put(block.payload()));
    return out.put(own).array();
  }

  /** The blocks in their order, which ends with the packet's own. All must be of the one type. */
  public static List<Block> parse(int payloadType, byte[] payload) throws MalformedException {
    var in = new Reader(payload);
    var headers = new ArrayList<Integer>();
    int type = in.u8();
    for (; type == (MORE_FOLLOW | payloadType); type = in.u8()) {
      headers.add(in.u24());
    }
    if (type != payloadType) {
      throw new MalformedException("a redundant block of a format that was not agreed");
    }
    var blocks = new ArrayList<Block>();
    for (int header : headers) {
      blocks.add(new Block(header >> 10, in.take(header & MAX_LENGTH)));
    }
    blocks.add(new Block(0, in.take(in.remaining())));
    return blocks;
  }
}
