package org.steadycall.transport.connection.turn;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.stun.StunTransaction;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/** The peers of one allocation. Each has a channel, whose binding also gives it permission. */
final class Channels {
  private static final int FIRST_NUMBER = 0x4000;
  private static final int NUMBERS = 0x1000;
  private static final int HEADER_BYTES = 4;

  /** As many as ICE has pairs. The oldest gives way. */
  private static final int MAX_CHANNELS = 64;

  record Channel(int number, InetSocketAddress peer, StunTransaction binding) {}

  private final Map<InetSocketAddress, Channel> byPeer = new LinkedHashMap<>();
  private final RandomGenerator random;
  private int made;

  Channels(RandomGenerator random) {
    this.random = random;
  }

  static boolean isData(byte[] message) {
    return message.length > 0 && (message[0] & 0xf0) == FIRST_NUMBER >> 8;
  }

  Collection<Channel> all() {
    return byPeer.values();
  }

  Channel to(InetSocketAddress peer, Timestamp now) {
    Channel channel =
        byPeer.computeIfAbsent(
            peer,
            address ->
                new Channel(
                    FIRST_NUMBER + made++ % NUMBERS,
                    address,
                    StunTransaction.overUdp(random, now)));
    if (byPeer.size() > MAX_CHANNELS) {
      byPeer.remove(byPeer.keySet().iterator().next());
    }
    return channel;
  }

  /** A ChannelData message, with the padding that a stream needs and a datagram may have. */
  static byte[] wrap(Channel channel, byte[] data) {
    return ByteBuffer.allocate(HEADER_BYTES + data.length + (-data.length & 3))
        .putShort((short) channel.number())
        .putShort((short) data.length)
        .put(data)
        .array();
  }

  Allocation.Relayed unwrap(byte[] message) throws MalformedException {
    var in = new Reader(message);
    int number = in.u16();
    for (Channel channel : all()) {
      if (channel.number() == number) {
        return new Allocation.Relayed(in.take(in.u16()), channel.peer());
      }
    }
    throw new MalformedException("data on a channel that is not bound");
  }

  void clear() {
    byPeer.clear();
  }
}
