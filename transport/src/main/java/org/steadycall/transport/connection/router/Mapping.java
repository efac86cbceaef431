package org.steadycall.transport.connection.router;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import org.steadycall.transport.wire.MalformedException;

/** An outside address that the router forwards to us, for this many seconds. */
record Mapping(InetSocketAddress address, long seconds) {
  /** A router whose own link is down gives an address of zeros. */
  static Mapping of(byte[] ip, int port, long seconds) throws MalformedException {
    try {
      InetAddress address = InetAddress.getByAddress(ip);
      if (address.isAnyLocalAddress()
          || address.isLoopbackAddress()
          || address.isMulticastAddress()
          || port == 0) {
        throw new MalformedException("no outside address");
      }
      return new Mapping(new InetSocketAddress(address, port), seconds);
    } catch (UnknownHostException e) {
      throw new MalformedException("not an address");
    }
  }
}
