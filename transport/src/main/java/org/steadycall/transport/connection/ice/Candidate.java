package org.steadycall.transport.connection.ice;

import io.netty.util.NetUtil;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.steadycall.transport.connection.servers.IceServer;

/** An address at which one end may be reached over UDP. */
public record Candidate(InetSocketAddress address, long priority, Type type) {
  /** SDP knows these by their names, in lower case. */
  public enum Type {
    HOST,
    PRFLX,
    SRFLX,
    RELAY
  }

  private static final Pattern IN_SDP =
      Pattern.compile(
          "\\S+ 1 (?i:udp) (\\d{1,10}) (\\S+) (\\d{1,5}) typ (host|prflx|srflx|relay)(?: .*)?");

  private static final int HOST_PREFERENCE = 126;
  private static final int PEER_REFLEXIVE_PREFERENCE = 110;
  private static final int REFLEXIVE_PREFERENCE = 100;

  /** Over UDP. It is one less over TCP, and two less over TLS. */
  private static final int RELAY_PREFERENCE = 2;

  /** What we claim for an address that the peer learns from our check. */
  static final long PEER_REFLEXIVE_PRIORITY = priority(PEER_REFLEXIVE_PREFERENCE, 0);

  /** Host candidates, best first. */
  public static List<Candidate> hosts(List<InetAddress> addresses, int port) {
    return IntStream.range(0, addresses.size())
        .mapToObj(
            rank ->
                new Candidate(
                    new InetSocketAddress(addresses.get(rank), port),
                    priority(HOST_PREFERENCE, rank),
                    Type.HOST))
        .toList();
  }

  static Candidate peerReflexive(InetSocketAddress address) {
    return new Candidate(address, PEER_REFLEXIVE_PRIORITY, Type.PRFLX);
  }

  static Candidate reflexive(InetSocketAddress address, int rank) {
    return new Candidate(address, priority(REFLEXIVE_PREFERENCE, rank), Type.SRFLX);
  }

  static Candidate relayed(InetSocketAddress address, IceServer.Transport over, int rank) {
    int preference =
        switch (over) {
          case UDP -> RELAY_PREFERENCE;
          case TCP -> RELAY_PREFERENCE - 1;
          case TLS -> RELAY_PREFERENCE - 2;
        };
    return new Candidate(address, priority(preference, rank), Type.RELAY);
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
        new Candidate(
            new InetSocketAddress(ip, port),
            Long.parseLong(match.group(1)),
            Type.valueOf(match.group(4).toUpperCase(Locale.ROOT))));
  }

  /**
   * Each has its own priority, which so serves as its foundation. The related address is left
   * blank, since a relayed candidate must not give away the one that it hides.
   */
  public String toSdp() {
    return String.format(
        Locale.ROOT,
        "%1$d 1 udp %1$d %2$s %3$d typ %4$s%5$s",
        priority,
        NetUtil.toAddressString(address.getAddress()),
        address.getPort(),
        type.name().toLowerCase(Locale.ROOT),
        type == Type.HOST ? "" : " raddr 0.0.0.0 rport 0");
  }

  boolean isRelayed() {
    return type == Type.RELAY;
  }

  /** What going through it costs a call. A stream to the relay costs more than UDP does. */
  long detour() {
    return isRelayed() ? HOST_PREFERENCE - Math.min(RELAY_PREFERENCE, priority >> 24) : 0;
  }

  /** Whether an address is one that the internet does not route. */
  static boolean isPrivate(InetAddress ip) {
    return ip.isSiteLocalAddress()
        || ip.isLoopbackAddress()
        || (ip instanceof Inet6Address && (ip.getAddress()[0] & 0xfe) == 0xfc);
  }

  /** Whether a packet from here could get there. A public relay reaches no private address. */
  boolean canReach(Candidate other) {
    InetAddress from = address.getAddress();
    InetAddress to = other.address.getAddress();
    return from.getClass() == to.getClass()
        && from.isLoopbackAddress() == to.isLoopbackAddress()
        && !(isRelayed() && to.isSiteLocalAddress() && !from.isSiteLocalAddress());
  }
}
