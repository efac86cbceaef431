package org.steadycall.transport.rtp.clock;

import java.nio.ByteBuffer;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/**
 * One end's half of the clock exchange, in NTP format.
 *
 * @param originate when the message that it echoes left the peer; zero if there is none yet
 * @param receive when that message arrived
 * @param transmit when this one left
 */
public record ClockMessage(long originate, long receive, long transmit, boolean fromServer) {
  private static final int FROM_SERVER = 1;

  /** The wire format has this flag always set. */
  private static final int RESERVED = 2;

  public static ClockMessage parse(byte[] data) throws MalformedException {
    var in = new Reader(data);
    long originate = in.i64();
    long receive = in.i64();
    long transmit = in.i64();
    int flags = in.i32();
    return new ClockMessage(originate, receive, transmit, (flags & FROM_SERVER) != 0);
  }

  public byte[] encode() {
    return ByteBuffer.allocate(28)
        .putLong(originate)
        .putLong(receive)
        .putLong(transmit)
        .putInt((fromServer ? FROM_SERVER : 0) | RESERVED)
        .array();
  }
}
