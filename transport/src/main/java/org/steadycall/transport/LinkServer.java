package org.steadycall.transport;

import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.connection.sockets.Dialer;
import org.steadycall.transport.events.BrokerStatus;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.identity.SiteCertificate;
import org.steadycall.transport.signalling.CallHost;
import org.steadycall.transport.signalling.IncomingSignalling;
import org.steadycall.transport.signalling.broker.BrokerListener;
import org.steadycall.transport.signalling.whip.WhipServer;

/**
 * Waits for the callers of an endpoint's links: on a port of this machine, at brokers, or both. A
 * link's secret admits its caller by either way. It is used as its {@link Endpoint} is.
 */
public final class LinkServer {
  private final Endpoint endpoint;
  private final CallHost host = new Host();
  private final Consumer<IncomingCall> onRing;
  private Set<String> secrets = Set.of();
  private Optional<WhipServer> direct = Optional.empty();
  private boolean takesDirectCalls;
  private Optional<BrokerListener> atBrokers = Optional.empty();

  /** {@code onRing} is called on the event loop. */
  public LinkServer(Endpoint endpoint, Consumer<IncomingCall> onRing) {
    this.endpoint = endpoint;
    this.onRing = onRing;
  }

  /** Links with any other secret stop working. A call that one has let in goes on. */
  public void admit(Set<String> next) {
    secrets = next;
    direct.ifPresent(server -> server.admit(takesDirectCalls ? next : Set.of()));
    onLoop(listener -> listener.admit(next));
  }

  /**
   * Takes direct calls, and returns the port. That and the site are kept from the first time.
   *
   * @param port zero for any that is free
   */
  public int serve(int port, SiteCertificate site) throws IOException {
    if (direct.isEmpty()) {
      Dialer dialer = endpoint.dialer();
      direct =
          Optional.of(
              WhipServer.start(
                  dialer.loop(),
                  new InetSocketAddress(dialer.bind().orElse(null), port),
                  site,
                  host));
    }
    takesDirectCalls = true;
    admit(secrets);
    return direct.get().port();
  }

  public void refuseDirectCalls() {
    takesDirectCalls = false;
    admit(secrets);
  }

  /**
   * Waits at these brokers in place of the last, or at none. {@code status} is called on the event
   * loop.
   */
  public void meetAt(List<BrokerAddress> brokers, BrokerStatus status) {
    onLoop(BrokerListener::close);
    atBrokers =
        Optional.of(brokers)
            .filter(any -> !brokers.isEmpty())
            .map(addresses -> new BrokerListener(endpoint.dialer(), addresses, host, status));
    admit(secrets);
    onLoop(BrokerListener::connect);
  }

  /** The network has changed or the machine has slept, so the brokers' connections may be dead. */
  public void recheck() {
    onLoop(BrokerListener::suspect);
  }

  /** The address that a caller on this network is likeliest to reach. */
  public String address() {
    return NetUtil.toAddressString(endpoint.dialer().localAddresses().get(0));
  }

  private void onLoop(Consumer<BrokerListener> action) {
    atBrokers.ifPresent(listener -> endpoint.execute(() -> action.accept(listener)));
  }

  private final class Host implements CallHost {
    @Override
    public Identity identity() {
      return endpoint.identity();
    }

    @Override
    public Optional<String> name() {
      return endpoint.configuration().name();
    }

    @Override
    public List<IceServer> servers() {
      return endpoint.configuration().serversForCall();
    }

    @Override
    public void onRing(IncomingSignalling ring) {
      onRing.accept(new IncomingCall(endpoint, ring));
    }
  }
}
