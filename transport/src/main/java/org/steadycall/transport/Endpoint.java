package org.steadycall.transport;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.steadycall.transport.ice.HostAddresses;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.identity.SiteCertificate;
import org.steadycall.transport.invite.Invite;
import org.steadycall.transport.signalling.WhipClient;
import org.steadycall.transport.signalling.WhipServer;
import org.steadycall.transport.srtp.Srtp;

/** This program's place on the network. Its methods may be called from any thread but its loop. */
public final class Endpoint implements AutoCloseable {
  /** Lets the goodbyes of a call that has just ended go out. */
  private static final long QUIET_MILLIS = 50;

  private static final long CLOSE_MILLIS = 2000;

  /** Held, since a logger that nobody holds forgets its level. */
  private static final Logger NETTY_LOG = Logger.getLogger("io.netty");

  static {
    // Netty prints stack traces for harmless things, such as a connection that comes as we close.
    // Whatever harms a call ends it, and reaches the user as that call's sentence.
    NETTY_LOG.setLevel(Level.OFF);
  }

  private final Identity identity;
  private final Optional<InetAddress> bind;
  private final EventLoopGroup group =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory("network", true), NioIoHandler.newFactory());
  private final EventLoop loop = group.next();

  /** With {@code bind}, no other local address is used or made known. */
  public Endpoint(Identity identity, Optional<InetAddress> bind) {
    this.identity = identity;
    this.bind = bind.filter(address -> !address.isAnyLocalAddress());
    loop.execute(Srtp::warmUp);
  }

  /** Reads an IP address, and looks up no name. */
  public static Optional<InetAddress> parseAddress(String text) {
    return Optional.ofNullable(NetUtil.createInetAddressFromIpAddressString(text));
  }

  /**
   * Starts taking calls, and returns a new link for them.
   *
   * @param port the TCP port, or zero for any that is free
   * @param onRing called on the event loop
   */
  public Invite listen(int port, SiteCertificate site, Consumer<IncomingCall> onRing)
      throws IOException {
    String token = Invite.newToken(new SecureRandom());
    int bound =
        WhipServer.start(
            loop,
            new InetSocketAddress(bind.orElse(null), port),
            site,
            token,
            offer -> onRing.accept(new IncomingCall(this, offer)));
    return new Invite(
        site.host().orElseGet(() -> NetUtil.toAddressString(addresses().get(0))),
        bound,
        token,
        site.fingerprint());
  }

  /** The same, with the identity's own certificate. */
  public Invite listen(int port, Consumer<IncomingCall> onRing) throws IOException {
    return listen(port, SiteCertificate.of(identity), onRing);
  }

  /** Places a call. All that comes of it, failure too, goes to the setup's listener. */
  public PeerCall dial(Invite invite, CallSetup setup) {
    var call = new PeerCall(this, setup);
    call.dial(new WhipClient(loop, invite, bind));
    return call;
  }

  EventLoop loop() {
    return loop;
  }

  Identity identity() {
    return identity;
  }

  Optional<InetAddress> bind() {
    return bind;
  }

  List<InetAddress> addresses() {
    return bind.map(List::of).orElseGet(HostAddresses::list);
  }

  /** Runs a task on the loop. Once that has stopped, there is nothing left to act on. */
  void execute(Runnable task) {
    try {
      loop.execute(task);
    } catch (RejectedExecutionException expected) {
      // The endpoint is closed.
    }
  }

  @Override
  public void close() {
    group
        .shutdownGracefully(QUIET_MILLIS, CLOSE_MILLIS, TimeUnit.MILLISECONDS)
        .awaitUninterruptibly(2 * CLOSE_MILLIS);
  }
}
