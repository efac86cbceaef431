package org.steadycall.app.settings;

import java.util.List;
import java.util.Optional;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.connection.servers.IceServer;

/**
 * The outside servers that calls may use.
 *
 * @param wanted whether the link is to lead through the broker, or straight here
 * @param guestPage where the guest page is hosted, so that the link opens in a browser
 * @param agreed whether the user has been asked about outside servers, and has said yes
 */
public record Internet(
    boolean wanted,
    Optional<BrokerAddress> broker,
    List<IceServer> servers,
    boolean relayOnly,
    Optional<String> guestPage,
    boolean agreed) {

  public static final Internet NONE =
      new Internet(false, Optional.empty(), List.of(), false, Optional.empty(), false);

  /** Run by others for anyone to use, with no promise. The first is the usual one. */
  public static final List<String> PUBLIC_BROKERS =
      List.of(
          "wss://broker.emqx.io:8084/mqtt",
          "wss://broker.hivemq.com:8884/mqtt",
          "wss://test.mosquitto.org:8081/mqtt");

  public static final List<String> PUBLIC_STUN =
      List.of("stun:stun.cloudflare.com:3478", "stun:stun.l.google.com:19302");

  /** The broker that the link leads through, if it is an internet link. */
  public Optional<BrokerAddress> linkBroker() {
    return broker.filter(named -> wanted);
  }

  public boolean usesOutsideServers() {
    return linkBroker().isPresent() || !servers.isEmpty();
  }

  /** The usual public servers stand in for those that the user has not named. */
  public Internet withPresets() {
    return withBroker(broker.or(() -> Optional.of(BrokerAddress.parse(PUBLIC_BROKERS.get(0)))))
        .withServers(servers.isEmpty() ? IceServer.parseAll(PUBLIC_STUN.get(0)) : servers);
  }

  public Internet withWanted(boolean wanted) {
    return new Internet(wanted, broker, servers, relayOnly, guestPage, agreed);
  }

  public Internet withBroker(Optional<BrokerAddress> broker) {
    return new Internet(wanted, broker, servers, relayOnly, guestPage, agreed);
  }

  public Internet withServers(List<IceServer> servers) {
    return new Internet(wanted, broker, servers, relayOnly, guestPage, agreed);
  }

  public Internet withRelayOnly(boolean relayOnly) {
    return new Internet(wanted, broker, servers, relayOnly, guestPage, agreed);
  }

  public Internet withGuestPage(Optional<String> guestPage) {
    return new Internet(wanted, broker, servers, relayOnly, guestPage, agreed);
  }

  public Internet withAgreed(boolean agreed) {
    return new Internet(wanted, broker, servers, relayOnly, guestPage, agreed);
  }
}
