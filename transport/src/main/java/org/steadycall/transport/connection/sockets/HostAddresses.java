package org.steadycall.transport.connection.sockets;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.router.DefaultRoute;

/** This machine's addresses, in the order in which others are likely to reach them. Thread-safe. */
final class HostAddresses {
  /** Machines with many bridges would otherwise make the peer check dozens. */
  private static final int MAX_ADDRESSES = 8;

  /**
   * On some systems a program must be run to read the routes, so while the addresses stay they are
   * kept this long.
   */
  private static final TimeDelta ROUTES_LIFETIME = seconds(30);

  /**
   * One address of an interface.
   *
   * @param tunnel whether the interface has no link layer, and so no neighbours
   */
  record Address(InetAddress ip, String interfaceName, boolean tunnel) {}

  private List<Address> known = List.of();
  private List<DefaultRoute> routes = List.of();
  private Timestamp routesReadAt = Timestamp.ZERO;

  /** Loopback is given only if there is nothing else. */
  synchronized List<InetAddress> list() {
    List<Address> current = find();
    var now = new Timestamp(System.nanoTime());
    if (!current.equals(known) || now.since(routesReadAt).exceeds(ROUTES_LIFETIME)) {
      known = current;
      routes = DefaultRoute.list();
      routesReadAt = now;
    }
    return current.isEmpty() ? List.of(InetAddress.getLoopbackAddress()) : rank(current, routes);
  }

  /**
   * The network that leads to a router is the one that other people are on. A VPN may take the
   * default route too, so tunnels come last.
   */
  static List<InetAddress> rank(List<Address> addresses, List<DefaultRoute> routes) {
    Comparator<Address> byRoute =
        Comparator.comparingInt(
            address ->
                IntStream.range(0, routes.size())
                    .filter(i -> routes.get(i).leavesBy(address.interfaceName(), address.ip()))
                    .findFirst()
                    .orElse(routes.size()));
    return addresses.stream()
        .sorted(
            Comparator.comparing(Address::tunnel)
                .thenComparing(byRoute)
                .thenComparing(address -> address.ip() instanceof Inet6Address))
        .map(Address::ip)
        .limit(MAX_ADDRESSES)
        .toList();
  }

  private static List<Address> find() {
    var found = new ArrayList<Address>();
    try {
      for (NetworkInterface port : NetworkInterface.networkInterfaces().toList()) {
        if (port.isUp()) {
          boolean tunnel = port.isPointToPoint() || port.getHardwareAddress() == null;
          port.inetAddresses()
              .filter(ip -> !ip.isLoopbackAddress() && !ip.isLinkLocalAddress())
              .forEach(ip -> found.add(new Address(ip, port.getName(), tunnel)));
        }
      }
    } catch (SocketException expected) {
      // There is no interface, or one has just gone. Those that were read stand.
    }
    return found;
  }
}
