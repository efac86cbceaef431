package org.steadycall.transport.connection.sockets;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.ice.Candidate;
import org.steadycall.transport.connection.ice.Gatherer;
import org.steadycall.transport.connection.ice.Hop;
import org.steadycall.transport.connection.router.PortMapper;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.events.NetworkEmulator;
import org.steadycall.transport.rtp.clock.NtpClock;
import org.steadycall.transport.wire.HostPort;

/** A call's one UDP socket, and its streams to relays. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write is a lost packet.
public final class CallSockets implements Gatherer.Network {
  /** The call that the sockets are for. */
  public interface Receiver {
    /** Runs an event of the call, and then polls it. */
    void run(Consumer<Timestamp> event);

    /** Is called only within an event or a poll. */
    void receive(byte[] data, Hop from, Timestamp now);
  }

  private final Dialer dialer;
  private final NtpClock clock;
  private final Receiver receiver;
  private final UdpSocket udp;
  private final ShapedQueue outgoing;
  private final ShapedQueue incoming;
  private Optional<PortMapper> mapper = Optional.empty();
  private final Map<Hop, HostPort> names = new HashMap<>();

  /** One that has failed stays here until it is reset, so that packets do not each try again. */
  private final Map<Hop, ChannelFuture> streams = new HashMap<>();

  public CallSockets(
      Dialer dialer,
      NtpClock clock,
      NetworkEmulator emulator,
      NetworkEmulator inbound,
      Receiver receiver)
      throws IOException {
    this.dialer = dialer;
    this.clock = clock;
    this.receiver = receiver;
    incoming = new ShapedQueue(inbound, (data, from) -> receiver.receive(data, from, clock.now()));
    udp =
        new UdpSocket(dialer.loop(), dialer.bind(), (data, from) -> onArrival(data, Hop.udp(from)));
    outgoing = new ShapedQueue(emulator, this::transmit);
  }

  /** Gives the hops to a server: over UDP one for each address family, or else one. */
  public void find(IceServer server, Consumer<List<Hop>> onFound) {
    dialer.lookUp(
        server.address(),
        addresses -> {
          var families = new HashSet<Class<?>>();
          List<Hop> hops =
              addresses.stream()
                  .filter(address -> families.add(address.getAddress().getClass()))
                  .limit(server.transport() == IceServer.Transport.UDP ? 2 : 1)
                  .map(address -> new Hop(server.transport(), address))
                  .toList();
          hops.forEach(hop -> names.put(hop, server.address()));
          onFound.accept(hops);
        });
  }

  /** {@code onMapped} is called on the loop. */
  public void mapPort(Consumer<InetSocketAddress> onMapped) {
    mapper = dialer.mapPort(udp.port(), onMapped);
  }

  /** The network may have changed, and the router with it. */
  public void recheckMapping() {
    mapper.ifPresent(PortMapper::renewNow);
  }

  @Override
  public void redirect(Hop from, Hop to) {
    Optional.ofNullable(names.get(from)).ifPresent(name -> names.put(to, name));
  }

  @Override
  public List<Candidate> hosts() {
    return Candidate.hosts(dialer.localAddresses(), udp.port());
  }

  @Override
  public void send(byte[] data, Hop to) {
    outgoing.send(data, to, clock.now());
  }

  private void onArrival(byte[] data, Hop from) {
    receiver.run(now -> incoming.send(data, from, now));
  }

  private void transmit(byte[] data, Hop to) {
    if (to.transport() == IceServer.Transport.UDP) {
      udp.send(data, to.address());
      return;
    }
    ChannelFuture stream = streams.computeIfAbsent(to, this::connect);
    stream.addListener(
        connected -> {
          if (stream.channel().isWritable()) {
            stream.channel().writeAndFlush(Unpooled.wrappedBuffer(data));
          }
        });
  }

  @Override
  public void reset(Hop hop) {
    Optional.ofNullable(streams.remove(hop)).ifPresent(stream -> stream.channel().close());
  }

  public Timestamp nextDeadline() {
    return outgoing.nextDeadline().orEarlier(incoming.nextDeadline());
  }

  public void poll(Timestamp now) {
    outgoing.poll(now);
    incoming.poll(now);
  }

  /** What the emulated link still holds is sent at once, since a goodbye is among it. */
  public void close() {
    Faults.runEach(
        Faults::report,
        () -> outgoing.poll(Timestamp.NEVER),
        udp::close,
        () -> mapper.ifPresent(PortMapper::close),
        () -> List.copyOf(streams.keySet()).forEach(this::reset));
  }

  private ChannelFuture connect(Hop hop) {
    return dialer.connect(
        hop.address(),
        Optional.ofNullable(names.get(hop))
            .filter(name -> hop.transport() == IceServer.Transport.TLS),
        new RelayFraming(message -> onArrival(message, hop)));
  }
}
