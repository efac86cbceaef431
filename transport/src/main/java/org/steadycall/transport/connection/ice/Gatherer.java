package org.steadycall.transport.connection.ice;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.connection.turn.Allocation;
import org.steadycall.transport.events.ServerTrouble;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Overhead;

/** Finds and keeps this end's candidates, and carries datagrams to and from them. */
public final class Gatherer {
  /** The machine's sockets. */
  public interface Network {
    /** The host candidates as they are now, best first. */
    List<Candidate> hosts();

    /** Over a stream, connects first if need be. */
    void send(byte[] data, Hop to);

    /** Drops the stream to a relay, if there is one. */
    void reset(Hop hop);

    /**
     * The server at {@code from} has sent us to {@code to}, whose certificate must be for the same
     * name.
     */
    void redirect(Hop from, Hop to);
  }

  /** A datagram that is not from a server of ours, or that one has relayed. */
  public record Arrival(byte[] data, Route route) {}

  /** Two relays may each name the other. */
  private static final int MAX_REDIRECTS = 8;

  private final Network network;
  private final boolean relayOnly;
  private final RandomGenerator random;
  private final Map<Hop, StunBinding> bindings = new LinkedHashMap<>();
  private final Map<Hop, Allocation> allocations = new LinkedHashMap<>();
  private List<Candidate> hosts;
  private Optional<InetSocketAddress> mapped = Optional.empty();
  private int redirects;
  private List<Candidate> candidates = List.of();

  /** With {@code relayOnly}, no address of this machine is made known, sent from or answered on. */
  public Gatherer(Network network, boolean relayOnly, RandomGenerator random) {
    this.network = network;
    this.relayOnly = relayOnly;
    this.random = random;
    hosts = network.hosts();
    update();
  }

  /** Starts to ask a server, which is at {@code hop}. */
  public void use(IceServer server, Hop hop, Timestamp now) {
    if (hop.transport() == IceServer.Transport.UDP && !relayOnly) {
      bindings.putIfAbsent(hop, new StunBinding(data -> network.send(data, hop), random, now));
    }
    if (server.relays()) {
      allocations.putIfAbsent(hop, new Allocation(server, new Pipe(hop), random, now));
    }
  }

  /** The home router forwards this address to our socket. */
  public void setMapped(InetSocketAddress address) {
    mapped = Optional.of(address);
    update();
  }

  public List<Candidate> candidates() {
    return candidates;
  }

  /** Whether every server has answered. */
  public boolean isSettled() {
    return bindings.values().stream().noneMatch(binding -> binding.transaction.isUnanswered())
        && allocations.values().stream().allMatch(Allocation::isSettled);
  }

  /** Why there is no relay that others can reach, if one was named. */
  public Optional<ServerTrouble> trouble() {
    List<Optional<ServerTrouble>> troubles =
        allocations.entrySet().stream()
            .map(relay -> troubleOf(relay.getKey(), relay.getValue()))
            .toList();
    return troubles.contains(Optional.<ServerTrouble>empty())
        ? Optional.empty()
        : troubles.stream().flatMap(Optional::stream).findFirst();
  }

  private static Optional<ServerTrouble> troubleOf(Hop hop, Allocation relay) {
    return relay
        .address()
        .filter(
            given ->
                Candidate.isPrivate(given.getAddress())
                    && !Candidate.isPrivate(hop.address().getAddress()))
        .map(
            given ->
                new ServerTrouble(
                    ServerTrouble.Role.RELAY,
                    relay.server().toString(),
                    ServerTrouble.Cause.PRIVATE_ADDRESS))
        .or(relay::trouble);
  }

  /** Looks again at every address, since the network may have changed. */
  public void recheck(Timestamp now) {
    hosts = network.hosts();
    bindings.values().forEach(binding -> binding.transaction.hurry(now));
    allocations.values().forEach(relay -> relay.recheck(now));
    update();
  }

  public void send(byte[] data, Route route, Timestamp now) {
    if (route.relay().isEmpty()) {
      network.send(data, Hop.udp(route.remote()));
    }
    for (Allocation relay : allocations.values()) {
      if (route.relay().isPresent() && relay.address().equals(route.relay())) {
        relay.send(data, route.remote(), now);
      }
    }
  }

  public Overhead.OfRoute overhead(Route route) {
    return allocations.entrySet().stream()
        .filter(
            relay -> route.relay().isPresent() && relay.getValue().address().equals(route.relay()))
        .findFirst()
        .map(
            relay ->
                new Overhead.OfRoute(
                    Overhead.ipAndUdp(route.remote()), relay.getKey().relayOverhead()))
        .orElseGet(() -> Overhead.OfRoute.direct(route.remote()));
  }

  public Optional<Arrival> receive(byte[] data, Hop from, Timestamp now) throws MalformedException {
    StunBinding binding = bindings.get(from);
    Allocation relay = allocations.get(from);
    if (binding == null && relay == null) {
      return relayOnly
          ? Optional.empty()
          : Optional.of(new Arrival(data, Route.direct(from.address())));
    }
    if (relay != null) {
      Optional<Allocation.Relayed> relayed = relay.receive(data, now);
      if (relayed.isPresent()) {
        return relayed
            .filter(datagram -> relay.address().isPresent())
            .map(
                datagram ->
                    new Arrival(datagram.data(), new Route(relay.address(), datagram.from())));
      }
    }
    if (binding != null) {
      binding.receive(data, now);
    }
    if (relay != null) {
      relay
          .alternate()
          .ifPresent(to -> follow(relay.server(), from, new Hop(from.transport(), to), now));
    }
    update();
    return Optional.empty();
  }

  /** A public relay cannot send us to our own network. */
  private void follow(IceServer server, Hop from, Hop to, Timestamp now) {
    InetAddress ip = to.address().getAddress();
    boolean allowed =
        !(ip.isAnyLocalAddress() || ip.isMulticastAddress() || ip.isLinkLocalAddress())
            && to.address().getPort() != 0
            && (!Candidate.isPrivate(ip) || Candidate.isPrivate(from.address().getAddress()));
    if (allowed && !to.equals(from) && redirects++ < MAX_REDIRECTS) {
      allocations.remove(from);
      network.reset(from);
      network.redirect(from, to);
      allocations.putIfAbsent(to, new Allocation(server, new Pipe(to), random, now));
    }
  }

  public Timestamp nextDeadline() {
    Timestamp next = Timestamp.NEVER;
    for (StunBinding binding : bindings.values()) {
      next = next.orEarlier(binding.transaction.dueAt());
    }
    for (Allocation relay : allocations.values()) {
      next = next.orEarlier(relay.nextDeadline());
    }
    return next;
  }

  public void poll(Timestamp now) {
    if (now.hasReached(nextDeadline())) {
      bindings.values().forEach(binding -> binding.poll(now));
      allocations.values().forEach(relay -> relay.poll(now));
      update();
    }
  }

  public void close() {
    allocations.values().forEach(Allocation::close);
  }

  private void update() {
    var found = new LinkedHashMap<InetSocketAddress, Candidate>();
    if (!relayOnly) {
      hosts.forEach(host -> found.put(host.address(), host));
      mapped.ifPresent(at -> found.putIfAbsent(at, Candidate.reflexive(at, found.size())));
    }
    for (StunBinding binding : bindings.values()) {
      binding
          .seenAs()
          .ifPresent(at -> found.putIfAbsent(at, Candidate.reflexive(at, found.size())));
    }
    // A second relay of the same kind opens no new way, and its pairs would crowd out the direct
    // ones.
    var kinds = new HashSet<List<Object>>();
    for (Allocation relay : allocations.values()) {
      relay
          .address()
          .filter(
              at ->
                  kinds.add(
                      List.of(
                          relay.server().transport(),
                          at.getAddress().getClass(),
                          Candidate.isPrivate(at.getAddress()))))
          .ifPresent(
              at ->
                  found.putIfAbsent(
                      at, Candidate.relayed(at, relay.server().transport(), found.size())));
    }
    candidates = List.copyOf(found.values());
  }

  private final class Pipe implements Allocation.Pipe {
    private final Hop hop;

    Pipe(Hop hop) {
      this.hop = hop;
    }

    @Override
    public void send(byte[] message) {
      network.send(message, hop);
    }

    @Override
    public void reset() {
      network.reset(hop);
    }
  }
}
