package org.steadycall.transport;

import java.util.List;
import java.util.Optional;
import org.steadycall.transport.connection.servers.IceServer;

/**
 * How this end shows itself to others.
 *
 * @param servers those that its calls may use. They are lent to the callers of an internet link
 * @param relayOnly whether to make no address of this machine known to a peer
 */
public record Presence(Optional<String> name, List<IceServer> servers, boolean relayOnly) {
  public static final Presence PLAIN = new Presence(Optional.empty(), List.of(), false);
}
