package org.steadycall.app.cli;

import static picocli.CommandLine.ScopeType.INHERIT;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.settings.Internet;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.connection.servers.IceServer;
import picocli.CommandLine.Option;

/** The options that name outside servers. */
final class InternetOptions {
  @Option(
      scope = INHERIT,
      names = "--broker",
      paramLabel = "URL",
      description =
          "Make an internet link, which meets at this MQTT broker. Give it again for more.")
  List<BrokerAddress> brokers = new ArrayList<>();

  @Option(
      scope = INHERIT,
      names = "--map-port",
      description = "Have the home router forward the port of an internet call.")
  boolean mapPort;

  @Option(
      scope = INHERIT,
      names = "--ice-server",
      paramLabel = "URI",
      description =
          "stun:HOST, turn:USER:PASSWORD@HOST or turns:USER:PASSWORD@HOST. Give it again for more.")
  List<IceServer> servers = new ArrayList<>();

  @Option(
      scope = INHERIT,
      names = "--relay-only",
      description = "Hide this machine's address from the other side.")
  boolean relayOnly;

  @Option(
      scope = INHERIT,
      names = "--guest-page",
      paramLabel = "URL",
      converter = Values.Page.class,
      description = "Where the guest page is hosted, so that an internet link opens in a browser.")
  @Nullable String guestPage;

  /** These options over what was saved. */
  Internet over(Internet saved) {
    return new Internet(
        !brokers.isEmpty() || saved.wanted(),
        brokers.isEmpty() ? saved.brokers() : BrokerAddress.limited(brokers),
        servers.isEmpty() ? saved.servers() : List.copyOf(servers),
        relayOnly || saved.relayOnly(),
        mapPort || saved.mapsPort(),
        Optional.ofNullable(guestPage).or(saved::guestPage),
        saved.agreed());
  }
}
