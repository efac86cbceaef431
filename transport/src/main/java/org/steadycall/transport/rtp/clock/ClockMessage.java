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
  public static ClockMessage parse(byte[] data) throws MalformedException {
    var in = new Reader(data);
    return new ClockMessage(in.i64(), in.i64(), in.i64(), (in.i32() & 1) != 0);
  }

  public byte[] encode() {
    return ByteBuffer.allocate(28)
        .putLong(originate)
        .putLong(receive)
        .putLong(transmit)
        .putInt(fromServer ? 1 : 0)
        .array();
  }
}
