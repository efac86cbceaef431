package org.steadycall.transport;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.steadycall.transport.connection.servers.IceServer;

/**
 * How this end shows itself to others.
 *
 * @param servers those that its calls may use. They are lent to its callers
 * @param relayOnly whether to make no address of this machine known to a peer
 * @param mapsPort whether a call through brokers may have the home router forward its port
 */
public record RtcConfiguration(
    Optional<String> name, List<IceServer> servers, boolean relayOnly, boolean mapsPort) {
  public static final RtcConfiguration PLAIN =
      new RtcConfiguration(Optional.empty(), List.of(), false, false);

  List<IceServer> serversForCall() {
    return IceServer.forCall(servers, Instant.now());
  }
}
