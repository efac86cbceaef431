package org.steadycall.transport.rtp.rtcp;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/** The body of {@link Rtcp.Arrivals}: draft-holmer-rmcat-transport-wide-cc-extensions-01, 3.1. */
final class ArrivalsFormat {
  // A packet's status, which for one that arrived is also the length of its delta.
  private static final int MISSING = 0;
  private static final int SMALL_DELTA = 1;
  private static final int LARGE_DELTA = 2;

  private static final int VECTOR = 0x8000;
  private static final int TWO_BIT_SYMBOLS = 0x4000;
  private static final int SYMBOL_BITS = 14;
  private static final int RUN_BITS = 13;

  /** The reference time counts in 64 ms, which is 2^8 ticks. */
  private static final int REFERENCE_SHIFT = 8;

  private ArrivalsFormat() {}

  static Rtcp.Arrivals parse(Reader in) throws MalformedException {
    int ssrc = in.i32();
    int mediaSsrc = in.i32();
    int first = in.u16();
    var statuses = new byte[in.u16()];
    int ticks = in.u24() << REFERENCE_SHIFT;
    int number = in.u8();
    for (int filled = 0; filled < statuses.length; ) {
      filled = readChunk(in.u16(), statuses, filled);
    }
    var arrivals = new ArrayList<Rtcp.Arrival>();
    for (int i = 0; i < statuses.length; i++) {
      if (statuses[i] == SMALL_DELTA || statuses[i] == LARGE_DELTA) {
        ticks += statuses[i] == SMALL_DELTA ? in.u8() : (short) in.u16();
        arrivals.add(new Rtcp.Arrival(i, ticks));
      }
    }
    return new Rtcp.Arrivals(ssrc, mediaSsrc, first, number, arrivals);
  }

  private static int readChunk(int chunk, byte[] statuses, int filled) {
    if ((chunk & VECTOR) == 0) {
      int end = Math.min(statuses.length, filled + (chunk & ((1 << RUN_BITS) - 1)));
      Arrays.fill(statuses, filled, end, (byte) (chunk >> RUN_BITS));
      return end;
    }
    int width = (chunk & TWO_BIT_SYMBOLS) == 0 ? 1 : 2;
    for (int shift = SYMBOL_BITS - width; shift >= 0 && filled < statuses.length; shift -= width) {
      statuses[filled++] = (byte) ((chunk >> shift) & ((1 << width) - 1));
    }
    return filled;
  }

  /**
   * There must be an arrival, and each within 8 s of the last. Only the two-bit chunk is written.
   */
  static void encode(Rtcp.Arrivals message, ByteBuffer out) {
    List<Rtcp.Arrival> arrivals = message.arrivals();
    var statuses = new int[arrivals.get(arrivals.size() - 1).index() + 1];
    Arrays.fill(statuses, MISSING);
    int reference = arrivals.get(0).ticks() >> REFERENCE_SHIFT;
    ByteBuffer deltas = ByteBuffer.allocate(LARGE_DELTA * arrivals.size());
    int ticks = reference << REFERENCE_SHIFT;
    for (Rtcp.Arrival arrival : arrivals) {
      int delta = arrival.ticks() - ticks;
      ticks = arrival.ticks();
      if (delta >= 0 && delta <= 0xff) {
        statuses[arrival.index()] = SMALL_DELTA;
        deltas.put((byte) delta);
      } else {
        statuses[arrival.index()] = LARGE_DELTA;
        deltas.putShort((short) delta);
      }
    }

    out.putInt(message.ssrc()).putInt(message.mediaSsrc());
    out.putShort((short) message.firstSequence()).putShort((short) statuses.length);
    out.putInt(reference << 8 | (message.number() & 0xff));
    for (int i = 0; i < statuses.length; ) {
      int chunk = VECTOR | TWO_BIT_SYMBOLS;
      for (int shift = SYMBOL_BITS - 2; shift >= 0 && i < statuses.length; shift -= 2) {
        chunk |= statuses[i++] << shift;
      }
      out.putShort((short) chunk);
    }
    out.put(deltas.flip());
  }
}
