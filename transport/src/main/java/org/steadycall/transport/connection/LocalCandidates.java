package org.steadycall.transport.connection;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.ice.Gatherer;
import org.steadycall.transport.connection.ice.Hop;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.connection.sockets.CallSockets;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.events.ServerTrouble;

/** One call's sockets, and the candidates that they and its servers give it. */
public final class LocalCandidates {
  /** A description that must hold all its candidates waits no longer than this for a server. */
  private static final TimeDelta GATHERING = seconds(2);

  private final Gatherer gatherer;
  private final CallSockets sockets;
  private final Consumer<Consumer<Timestamp>> loop;
  private final Set<IceServer> unfound = new LinkedHashSet<>();
  private final boolean hasRelay;
  private Timestamp gatheredBy;
  private int lookups;

  /** {@code loop} runs an event of the call, and then polls it. */
  public LocalCandidates(
      CallSockets sockets,
      List<IceServer> servers,
      boolean relayOnly,
      RandomGenerator random,
      Consumer<Consumer<Timestamp>> loop,
      Timestamp now) {
    this.sockets = sockets;
    this.loop = loop;
    gatherer = new Gatherer(sockets, relayOnly, random);
    gatheredBy = now.plus(GATHERING);
    hasRelay = servers.stream().anyMatch(IceServer::relays);
    unfound.addAll(servers);
    lookUp();
  }

  public Gatherer gatherer() {
    return gatherer;
  }

  /** Asks the home router to forward the call's port, until the sockets are closed. */
  public void mapPort() {
    sockets.mapPort(address -> loop.accept(now -> gatherer.setMapped(address)));
  }

  public boolean isGathered() {
    return gatheredBy.equals(Timestamp.NEVER) || (lookups == 0 && gatherer.isSettled());
  }

  public void recheck(Timestamp now) {
    gatherer.recheck(now);
    sockets.recheckMapping();
    if (lookups == 0) {
      lookUp();
    }
  }

  /** What is known of why a call found no route. */
  public CloseReason whyNoRoute() {
    Optional<ServerTrouble> notFound =
        unfound.stream()
            .findFirst()
            .map(
                server ->
                    new ServerTrouble(
                        ServerTrouble.Role.ICE, server.toString(), ServerTrouble.Cause.NOT_FOUND));
    return new CloseReason.NoRoute(gatherer.trouble().or(() -> notFound), hasRelay);
  }

  public Timestamp nextDeadline() {
    return gatheredBy.orEarlier(gatherer.nextDeadline()).orEarlier(sockets.nextDeadline());
  }

  public void poll(Timestamp now) {
    gatheredBy = now.hasReached(gatheredBy) ? Timestamp.NEVER : gatheredBy;
    gatherer.poll(now);
    sockets.poll(now);
  }

  public void closeSockets() {
    sockets.close();
  }

  private void lookUp() {
    for (IceServer server : unfound) {
      lookups++;
      sockets.find(server, hops -> loop.accept(now -> onFound(server, hops, now)));
    }
  }

  private void onFound(IceServer server, List<Hop> hops, Timestamp now) {
    lookups--;
    for (Hop hop : hops) {
      unfound.remove(server);
      gatherer.use(server, hop, now);
    }
  }
}
