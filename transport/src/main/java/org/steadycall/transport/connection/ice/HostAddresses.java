package org.steadycall.transport.connection.ice;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** This machine's addresses. */
public final class HostAddresses {
  /** Bridges and tunnels, which a caller is least likely to reach. */
  private static final Pattern VIRTUAL =
      Pattern.compile(
          "(?i)^(docker|br-|veth|virbr|vmnet|vboxnet|lxc|tun|tap|utun|wg).*|.*(virtual|hyper-v).*");

  /** Machines with many bridges would otherwise make the peer check dozens. */
  private static final int MAX_ADDRESSES = 8;

  private HostAddresses() {}

  /** Best first: real interfaces, then IPv4. Loopback is given only if there is nothing else. */
  public static List<InetAddress> list() {
    try {
      var real = new ArrayList<InetAddress>();
      var virtual = new ArrayList<InetAddress>();
      for (NetworkInterface port : NetworkInterface.networkInterfaces().toList()) {
        if (port.isUp()) {
          port.inetAddresses()
              .filter(ip -> !ip.isLoopbackAddress() && !ip.isLinkLocalAddress())
              .forEach((VIRTUAL.matcher(port.getDisplayName()).matches() ? virtual : real)::add);
        }
      }
      Comparator<InetAddress> ipv4First = Comparator.comparing(ip -> ip instanceof Inet6Address);
      List<InetAddress> all =
          Stream.concat(real.stream().sorted(ipv4First), virtual.stream().sorted(ipv4First))
              .limit(MAX_ADDRESSES)
              .toList();
      return all.isEmpty() ? List.of(InetAddress.getLoopbackAddress()) : all;
    } catch (SocketException noInterfaces) {
      return List.of(InetAddress.getLoopbackAddress());
    }
  }
}
