package org.steadycall.transport.ice;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** An address at which one end may be reached over UDP. */
public record Candidate(InetSocketAddress address, long priority) {
  private static final Pattern IN_SDP =
      Pattern.compile("\\S+ 1 (?i:udp) (\\d{1,10}) (\\S+) (\\d{1,5}) typ .+");

  private static final int HOST_PREFERENCE = 126;
  private static final int PEER_REFLEXIVE_PREFERENCE = 110;

  /** What we claim for an address that the peer learns from our check. */
  static final long PEER_REFLEXIVE_PRIORITY = priority(PEER_REFLEXIVE_PREFERENCE, 0);

  /** Host candidates, best first. */
  public static List<Candidate> hosts(List<InetAddress> addresses, int port) {
    return IntStream.range(0, addresses.size())
        .mapToObj(
            rank ->
                new Candidate(
                    new InetSocketAddress(addresses.get(rank), port),
                    priority(HOST_PREFERENCE, rank)))
        .toList();
  }

  /** RFC 8445, section 5.1.2.1, for the one component that rtcp-mux leaves. */
  private static long priority(int typePreference, int rank) {
    return (long) typePreference << 24 | (0xffffL - rank) << 8 | 255;
  }

  /**
   * Empty for a candidate that we do not send to: TCP, a group address, or a name, which is never
   * looked up. A browser that hides behind an mDNS name is found by its own checks instead.
   */
  public static Optional<Candidate> parse(String attribute) {
    Matcher match = IN_SDP.matcher(attribute);
    if (!match.matches()) {
      return Optional.empty();
    }
    InetAddress ip =
        match.group(2).contains("%")
            ? null
            : NetUtil.createInetAddressFromIpAddressString(match.group(2));
    int port = Integer.parseInt(match.group(3));
    if (ip == null
        || ip.isAnyLocalAddress()
        || ip.isMulticastAddress()
        || ip.isLinkLocalAddress()
        || port < 1
        || port > 0xffff) {
      return Optional.empty();
    }
    return Optional.of(
        new Candidate(new InetSocketAddress(ip, port), Long.parseLong(match.group(1))));
  }

  /** As a host candidate. Each has its own priority, which so serves as its foundation. */
  public String toSdp() {
    return priority
        + " 1 udp "
        + priority
        + " "
        + NetUtil.toAddressString(address.getAddress())
        + " "
        + address.getPort()
        + " typ host";
  }

  /** Whether a packet from here could get there. */
  boolean canReach(Candidate other) {
    InetAddress from = address.getAddress();
    InetAddress to = other.address.getAddress();
    return from.getClass() == to.getClass() && from.isLoopbackAddress() == to.isLoopbackAddress();
  }
}
