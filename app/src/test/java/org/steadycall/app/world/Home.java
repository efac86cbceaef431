package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;

/** One machine behind its router, 12.5 ms from the core: a round trip between two takes 50 ms. */
final class Home {
  /** What the router does. A NAT lets in only what answers its own packets. */
  enum Router {
    OPEN,
    NAT,
    SYMMETRIC_NAT,
    NO_UDP,
    IPV6_ONLY
  }

  final Namespace machine;
  final Namespace router;
  final String address;

  private final Processes processes;
  private final int number;
  private final String lan;

  Home(int number, Router kind, Servers servers, Processes processes) throws Exception {
    this.processes = processes;
    this.number = number;
    router = servers.core.sibling(processes);
    machine = servers.core.sibling(processes);
    lan = (kind == Router.OPEN ? "198.18." : "10.0.") + number;
    address = lan + ".2";
    Process line =
        processes.talkTo(
            "line",
            servers.core.enter(),
            "python3",
            "-B",
            Path.of("../lab/rig/delay.py"),
            "home" + number,
            "wan",
            12.5);
    assertThat(line.getInputStream().read()).as(processes.log("line")).isEqualTo('\n');
    shell(
        servers.core,
        """
        ip link set wan netns %d
        ip link set home$n up
        for net in 203.0.113.$n 203.0.113.1$n 198.18.$n.0/24 2001:db8:$n::/64; do ip route add $net dev home$n; done
        """
            .formatted(router.pid()));
    shell(
        router,
        """
        sysctl -w net.ipv4.ip_forward=1 net.ipv6.conf.all.forwarding=1 net.ipv6.conf.default.accept_dad=0
        ip link add name lan type veth peer name eth0 netns %d
        ip link set wan up
        ip link set lan up
        ip address add 203.0.113.$n dev wan
        ip address add $lan.1/24 dev lan
        ip address add 2001:db8:$n::1/64 dev lan
        ip route add default dev wan
        ip -6 route add default dev wan
        nft 'add table inet home'
        nft 'add chain inet home through { type filter hook forward priority 0; }'
        nft 'add chain inet home in { type filter hook input priority 0; }'
        nft 'add chain inet home out { type nat hook postrouting priority 100; }'
        nft 'add rule inet home in iifname wan drop'
        """
            .formatted(machine.pid()));
    if (kind != Router.OPEN) {
      rule("through iifname wan ct state new drop");
    }
    switch (kind) {
      case NAT -> rule("out oifname wan masquerade");
      case SYMMETRIC_NAT -> rule("out oifname wan masquerade fully-random");
      case NO_UDP -> {
        rule("out oifname wan masquerade");
        rule("through meta l4proto udp drop");
      }
      case OPEN, IPV6_ONLY -> {}
    }
    shell(
        machine,
        "sysctl -w net.ipv6.conf.eth0.accept_dad=0; ip link set eth0 up; "
            + (kind == Router.IPV6_ONLY
                ? "ip address add 2001:db8:$n::2/64 dev eth0; ip route add default via 2001:db8:$n::1"
                : "ip address add $lan.2/24 dev eth0; ip route add default via $lan.1"));
  }

  /**
   * Starts miniupnpd, and lets through only one of its protocols. It serves no address that is set
   * aside for documentation, so the router takes another, which is only a name in these namespaces.
   */
  void mapPortsBy(String protocol, Servers servers, Path folder) throws Exception {
    shell(servers.core, "ip route add 11.0.0.$n dev home$n");
    shell(
        router,
        """
      ip address add 11.0.0.$n dev wan
      ip address delete 203.0.113.$n/32 dev wan
      nft 'add chain inet home mapped; add chain inet home mapped_in; add chain inet home mapped_out'
      nft 'add chain inet home inward { type nat hook prerouting priority -100; }; add rule inet home inward jump mapped_in'
      nft 'insert rule inet home through jump mapped'
      """);
    if (!protocol.equals("PCP")) {
      rule("in udp dport 5351 " + (protocol.equals("NAT-PMP") ? "@th,64,8 2 " : "") + "drop");
    }
    Path config =
        Files.writeString(
            folder.resolve("miniupnpd.conf"),
            """
      ext_ifname=wan
      listening_ip=lan
      ipv6_disable=yes
      enable_natpmp=yes
      enable_upnp=%s
      secure_mode=yes
      uuid=00000000-0000-0000-0000-000000000001
      upnp_table_name=home
      upnp_nat_table_name=home
      upnp_forward_chain=mapped
      upnp_nat_chain=mapped_in
      upnp_nat_postrouting_chain=mapped_out
      allow 1024-65535 10.0.0.0/8 1024-65535
      """
                .formatted(protocol.equals("UPnP") ? "yes" : "no"));
    processes.start(
        "miniupnpd",
        router.enter(),
        "miniupnpd",
        "-d",
        "-f",
        config,
        "-P",
        folder.resolve("miniupnpd.pid"));
    Processes.await(
        "miniupnpd", () -> processes.run(router.enter(), "ss", "-lun").contains(":5351 "));
  }

  boolean hasMappedPort() throws Exception {
    return processes.shell(router, "nft list chain inet home mapped_in").contains("dnat");
  }

  void cutOff() throws Exception {
    shell(
        router,
        "nft 'add chain inet home outage { type filter hook forward priority -1; policy drop; }'");
  }

  void restore() throws Exception {
    shell(router, "nft delete chain inet home outage");
  }

  /** The machine and its router each get a new address, as on joining another network. */
  void move() throws Exception {
    shell(
        router, "ip address add 203.0.113.1$n dev wan; ip address delete 203.0.113.$n/32 dev wan");
    shell(
        machine,
        "ip -4 address flush dev eth0; ip address add $lan.3/24 dev eth0; ip route add default via $lan.1");
  }

  private void rule(String rule) throws Exception {
    shell(router, "nft 'add rule inet home " + rule + "'");
  }

  private void shell(Namespace where, String script) throws Exception {
    processes.shell(where, "n=" + number + "; lan=" + lan + "; " + script);
  }
}
