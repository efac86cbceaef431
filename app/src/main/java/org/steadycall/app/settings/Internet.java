package org.steadycall.app.settings;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.signalling.guest.GuestPage;

/**
 * The outside servers that calls may use.
 *
 * @param wanted whether the link is to lead through the brokers, or straight here
 * @param mapsPort whether the home router may be asked to forward a call's port
 * @param guestPage where the guest page is hosted, if not where this build has it
 * @param agreed whether the user has been asked about outside servers, and has said yes
 */
@RecordBuilder
public record Internet(
    boolean wanted,
    List<BrokerAddress> brokers,
    List<IceServer> servers,
    boolean relayOnly,
    boolean mapsPort,
    Optional<String> guestPage,
    boolean agreed)
    implements InternetBuilder.With {
  public static final Internet NONE =
      new Internet(false, List.of(), List.of(), false, false, Optional.empty(), false);

  /** Run by others for anyone to use, with no promise. */
  public static final List<String> PUBLIC_BROKERS =
      List.of(
          "wss://broker.emqx.io:8084/mqtt",
          "wss://broker.hivemq.com:8884/mqtt",
          "wss://test.mosquitto.org:8081/mqtt");

  /** Run by two companies, so that one being down or blocked costs nothing. */
  public static final List<String> PUBLIC_STUN =
      List.of("stun:stun.cloudflare.com:3478", "stun:stun.l.google.com:19302");

  /** The brokers that the link leads through; none unless it is an internet link. */
  public List<BrokerAddress> linkBrokers() {
    return wanted ? brokers : List.of();
  }

  /** The page that an internet link opens in a browser. */
  public Optional<String> linkPage() {
    return guestPage.or(GuestPage::published);
  }

  public boolean usesOutsideServers() {
    return !hosts().isEmpty();
  }

  /** The names of the outside servers in use. */
  public List<String> hosts() {
    return Stream.concat(
            linkBrokers().stream().map(BrokerAddress::host), servers.stream().map(IceServer::host))
        .distinct()
        .toList();
  }

  /**
   * What a yes to being reachable means. The usual public servers stand in for those that the user
   * has not named.
   */
  public Internet reachable() {
    return new Internet(
        true,
        brokers.isEmpty() ? PUBLIC_BROKERS.stream().map(BrokerAddress::parse).toList() : brokers,
        servers.isEmpty() ? publicStun() : servers,
        relayOnly,
        true,
        guestPage,
        true);
  }

  /**
   * What a no means. The public STUN servers that a yes brought would otherwise still hear of each
   * call.
   */
  public Internet unreachable() {
    List<IceServer> presets = publicStun();
    return withWanted(false)
        .withMapsPort(false)
        .withServers(servers.stream().filter(server -> !presets.contains(server)).toList());
  }

  private static List<IceServer> publicStun() {
    return IceServer.parseAll(String.join(" ", PUBLIC_STUN));
  }
}
