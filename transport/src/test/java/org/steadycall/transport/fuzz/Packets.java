package org.steadycall.transport.fuzz;

import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.steadycall.transport.wire.MalformedException;

/** A run of packets in one array, each after two bytes of length, so that state is fuzzed too. */
final class Packets {
  interface Taker {
    void take(byte[] packet) throws MalformedException;
  }

  private Packets() {}

  static byte[] join(byte[]... packets) {
    var run = ByteBuffer.allocate(Stream.of(packets).mapToInt(packet -> 2 + packet.length).sum());
    Stream.of(packets).forEach(packet -> run.putShort((short) packet.length).put(packet));
    return run.array();
  }

  /** Gives each in turn, and then throws if any was refused. */
  static void each(byte[] input, Taker taker) throws MalformedException {
    MalformedException refusal = null;
    for (var run = ByteBuffer.wrap(input); run.remaining() > 2; ) {
      var packet = new byte[Math.min(run.getShort() & 0x7ff, run.remaining())];
      run.get(packet);
      try {
        taker.take(packet);
      } catch (MalformedException e) {
        refusal = e;
      }
    }
    if (refusal != null) {
      throw refusal;
    }
  }
}
