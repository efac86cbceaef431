package org.steadycall.transport.connection.ice;

import java.net.InetSocketAddress;
import org.steadycall.transport.connection.servers.IceServer;

/** The far end of a socket: the peer or a server over UDP, or a relay over a stream. */
public record Hop(IceServer.Transport transport, InetSocketAddress address) {
  public static Hop udp(InetSocketAddress address) {
    return new Hop(IceServer.Transport.UDP, address);
  }
}
