package org.steadycall.transport.connection.ice;

import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.util.Optional;

/**
 * A way to the peer. With one socket, the system picks the local address.
 *
 * @param relay our own address on a relay, if the way leads through one
 */
public record Route(Optional<InetSocketAddress> relay, InetSocketAddress remote) {
  public static Route direct(InetSocketAddress remote) {
    return new Route(Optional.empty(), remote);
  }

  @Override
  public String toString() {
    return NetUtil.toSocketAddressString(remote)
        + relay.map(own -> " via " + NetUtil.toSocketAddressString(own)).orElse("");
  }
}
