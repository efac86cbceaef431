package org.steadycall.transport.connection.sockets;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.transport.connection.router.DefaultRoute;

class HostAddressesTest {
  private static HostAddresses.Address on(String name, String ip, boolean tunnel) {
    return new HostAddresses.Address(
        NetUtil.createInetAddressFromIpAddressString(ip), name, tunnel);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nordlynx\t00000000\t00000000\t0001\t0\t0\t0\t00000000\t0\nwlan0\t00000000\t0101A8C0\t0003\t0\t0\t600\t00000000\t0\npodman0\t0000580A\t00000000\t0001\t0\t0\t0\t0000FFFF\t0",
        "Netzwerkziel Netzwerkmaske\r\n          0.0.0.0          0.0.0.0   Auf Verbindung   10.5.0.2     5\r\n          0.0.0.0          0.0.0.0      192.168.1.1     192.168.1.20     35\r\n",
        "default            link#22            UCSg           nordlynx\ndefault            192.168.1.1        UGScIg            wlan0\ndefault   fe80::%utun0   UGcIg   utun0"
      })
  void theNetworkThatLeadsToARouterComesFirstWhateverItsName(String table) {
    List<DefaultRoute> routes = DefaultRoute.parse(table);
    assertThat(
            routes.stream()
                .flatMap(route -> route.gateway().stream())
                .map(InetAddress::getHostAddress))
        .containsExactly("192.168.1.1");
    List<HostAddresses.Address> addresses =
        List.of(
            on("nordlynx", "10.5.0.2", true),
            on("tailscale0", "100.64.0.1", true),
            on("zt0", "10.147.0.1", false),
            on("podman0", "10.88.0.1", false),
            on("lxdbr0", "10.9.0.1", false),
            on("wlan0", "2001:db8::20", false),
            on("wlan0", "192.168.1.20", false));
    assertThat(HostAddresses.rank(addresses, routes))
        .hasSize(7)
        .first()
        .extracting(InetAddress::getHostAddress)
        .isEqualTo("192.168.1.20");
  }
}
