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

  private Overhead() {}

  public static int ipAndUdp(InetSocketAddress peer) {
    return peer.getAddress() instanceof Inet6Address ? MAX_IP_UDP : 28;
  }
}
