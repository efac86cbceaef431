package org.steadycall.transport.wire;

import java.net.Inet6Address;
import java.net.InetSocketAddress;

/** What a packet costs beyond its own bytes. Rates count all of it. */
public final class Overhead {
  /** The larger of the two SRTP tags. With the other, sizes come out half a percent high. */
  public static final int SRTP = 16;

  /** The tag and the SRTCP index. */
  public static final int SRTCP = SRTP + 4;

  /** IPv6 with UDP, for where the family is not yet known. */
  public static final int MAX_IP_UDP = 48;

  /**
   * What a route adds to each datagram.
   *
   * @param nominal IP and UDP toward the peer's address, which is what both ends count in feedback
   * @param actual what leaves this machine, which differs through a relay
   */
  public record OfRoute(int nominal, int actual) {
    public static final OfRoute IPV4 = new OfRoute(28, 28);

    public static OfRoute direct(InetSocketAddress peer) {
      return new OfRoute(ipAndUdp(peer), ipAndUdp(peer));
    }
  }

  private Overhead() {}

  public static int ipAndUdp(InetSocketAddress peer) {
    return peer.getAddress() instanceof Inet6Address ? MAX_IP_UDP : 28;
  }
}
