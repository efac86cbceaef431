package org.steadycall.transport.connection.ice;

import java.net.InetSocketAddress;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.wire.Overhead;

/** The far end of a socket: the peer or a server over UDP, or a relay over a stream. */
public record Hop(IceServer.Transport transport, InetSocketAddress address) {
  // In bytes. TCP's header has timestamps, and a TLS 1.3 record has a header, a type and a tag.
  private static final int CHANNEL_DATA = 4;
  private static final int TCP_OVER_UDP = 24;
  private static final int TLS_RECORD = 22;

  /**
   * What a datagram costs on this hop to a relay: IP, UDP or TCP, any TLS record, and ChannelData.
   */
  public int relayOverhead() {
    int stream =
        switch (transport) {
          case UDP -> 0;
          case TCP -> TCP_OVER_UDP;
          case TLS -> TCP_OVER_UDP + TLS_RECORD;
        };
    return Overhead.ipAndUdp(address) + stream + CHANNEL_DATA;
  }

  public static Hop udp(InetSocketAddress address) {
    return new Hop(IceServer.Transport.UDP, address);
  }
}
