package org.steadycall.transport;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.security.SecureRandom;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.steadycall.transport.connection.sockets.Dialer;
import org.steadycall.transport.connection.sockets.SocketWarmUp;
import org.steadycall.transport.connection.srtp.Srtp;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.identity.SiteCertificate;
import org.steadycall.transport.signalling.SignallingChannel;
import org.steadycall.transport.signalling.broker.BrokerCaller;
import org.steadycall.transport.signalling.invite.BrokerLink;
import org.steadycall.transport.signalling.invite.CallLink;
import org.steadycall.transport.signalling.invite.DirectLink;
import org.steadycall.transport.signalling.whip.WhipCaller;

/** This program's place on the network. One thread at a time may use it, but not its loop. */
public final class Endpoint implements AutoCloseable {
  /** Lets the goodbyes of a call that has just ended go out. */
  private static final long QUIET_MILLIS = 50;

  private static final long CLOSE_MILLIS = 2000;

  private final Identity identity;

  private final EventLoopGroup group =
      new MultiThreadIoEventLoopGroup(
          1, (ThreadFactory) this::newThread, NioIoHandler.newFactory());
  private final Dialer dialer;

  private volatile RtcConfiguration configuration = RtcConfiguration.PLAIN;
  private volatile Consumer<Throwable> onFault = Faults::log;

  /** With {@code bind}, no other local address is used or made known. */
  public Endpoint(Identity identity, Optional<InetAddress> bind) {
    this.identity = identity;
    dialer = new Dialer(group.next(), bind.filter(address -> !address.isAnyLocalAddress()));
    execute(Srtp::warmUp);
  }

  /**
   * Makes the first call start sooner and more smoothly. Any thread may call it. It keeps a core
   * busy for a second, or less once {@code hurry} holds.
   */
  public void warmUp(BooleanSupplier hurry) {
    SocketWarmUp.run(dialer);
    WarmUp.run(identity, hurry);
  }

  /** Whether SRTP has the system's OpenSSL. */
  public static boolean hasNativeCipher() {
    return Srtp.hasOpenSsl();
  }

  /** Reads an IP address, and looks up no name. */
  public static Optional<InetAddress> parseAddress(String text) {
    return Optional.ofNullable(NetUtil.createInetAddressFromIpAddressString(text));
  }

  /** Hears, on the event loop, of any fault there that is not one call's own. */
  public void onFault(Consumer<Throwable> handler) {
    onFault = handler;
  }

  /** Holds from the next call on. */
  public void setConfiguration(RtcConfiguration configuration) {
    this.configuration = configuration;
  }

  /**
   * Returns a direct link that lasts as long as the endpoint. {@code onRing} is called on the event
   * loop.
   */
  public DirectLink listen(Consumer<IncomingCall> onRing) throws IOException {
    var server = new LinkServer(this, onRing);
    String token = DirectLink.newToken(new SecureRandom());
    server.admit(Set.of(token));
    int port = server.serve(0, SiteCertificate.of(identity));
    return new DirectLink(server.address(), port, token, identity.fingerprint());
  }

  /** Places a call. All that comes of it, failure too, goes to the setup's listener. */
  public PeerCall dial(CallLink link, CallSetup setup) {
    if (link instanceof BrokerLink brokerLink) {
      return start(
          new BrokerCaller(dialer, brokerLink, identity),
          Optional.of(brokerLink.fingerprint()),
          setup);
    }
    var call =
        new PeerCall(
            this, new WhipCaller(dialer, (DirectLink) link, identity), Optional.empty(), setup);
    if (configuration.relayOnly()) {
      call.end(CloseReason.Failure.RELAY_ONLY_TO_DIRECT_LINK);
    }
    call.start();
    return call;
  }

  PeerCall start(SignallingChannel signalling, Optional<Fingerprint> pinned, CallSetup setup) {
    var call = new PeerCall(this, signalling, pinned, setup);
    call.start();
    return call;
  }

  Dialer dialer() {
    return dialer;
  }

  Identity identity() {
    return identity;
  }

  RtcConfiguration configuration() {
    return configuration;
  }

  /** Runs a task on the loop. Once that has stopped, there is nothing left to act on. */
  public void execute(Runnable task) {
    try {
      dialer.loop().execute(Faults.reported(task));
    } catch (RejectedExecutionException expected) {
      // The endpoint is closed.
    }
  }

  private Thread newThread(Runnable loop) {
    Thread thread = new DefaultThreadFactory("network", true).newThread(loop);
    thread.setUncaughtExceptionHandler((failed, fault) -> onFault.accept(fault));
    return thread;
  }

  @Override
  public void close() {
    group
        .shutdownGracefully(QUIET_MILLIS, CLOSE_MILLIS, TimeUnit.MILLISECONDS)
        .awaitUninterruptibly(2 * CLOSE_MILLIS);
    dialer.awaitUnmapping();
  }
}
