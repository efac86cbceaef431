package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Two network namespaces of the test's own, joined by a bottleneck and to nothing else. */
record TwoHosts(List<String> app, List<String> guest) {
  static final String APP_ADDRESS = "10.77.0.1";

  /** Each list is the words that run a command on that host. */
  static TwoHosts joinedAt(String rate, Processes processes) throws Exception {
    Namespace first = Namespace.create(processes);
    Namespace second = first.sibling(processes);
    var hosts = new TwoHosts(first.enter(), second.enter());
    processes.run(
        hosts.app,
        "ip",
        "link",
        "add",
        "eth0",
        "type",
        "veth",
        "peer",
        "name",
        "eth1",
        "netns",
        second.pid());
    // An IPv6 address would appear a second or two later, and Chromium drops its requests when one
    // does.
    String script =
        "ip link set $2 addrgenmode none && ip address add $1/24 dev $2 && ip link set $2 up && ip route add default via $3 && tc qdisc add dev $2 root tbf rate $4 burst 3000 latency 300ms";

    processes.run(hosts.app, "sh", "-c", script, "sh", APP_ADDRESS, "eth0", "10.77.0.2", rate);
    processes.run(hosts.guest, "sh", "-c", script, "sh", "10.77.0.2", "eth1", APP_ADDRESS, rate);
    return hosts;
  }

  /** The UDP and TCP that each host's bottleneck has let through, less Ethernet's headers. */
  List<Long> bytesSent(Processes processes) throws Exception {
    var sent = new ArrayList<Long>();
    for (List<String> host : List.of(app, guest)) {
      Matcher counts =
          Pattern.compile("(?s)tbf.*?Sent (\\d+) bytes (\\d+) pkt")
              .matcher(processes.run(host, "tc", "-s", "qdisc"));
      assertThat(counts.find()).isTrue();
      sent.add(Long.parseLong(counts.group(1)) - 14 * Long.parseLong(counts.group(2)));
    }
    return sent;
  }
}
