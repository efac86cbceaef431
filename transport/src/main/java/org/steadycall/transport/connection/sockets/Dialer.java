package org.steadycall.transport.connection.sockets;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.steadycall.transport.connection.router.PortMapper;
import org.steadycall.transport.wire.HostPort;

/** Looks up servers and connects to them, from the local addresses that may be used. */
public final class Dialer {
  /** A lookup blocks, and one that hangs must not hold up the servers that were found. */
  private static final int LOOKUP_SECONDS = 4;

  private final EventLoop loop;
  private final Optional<InetAddress> bind;
  private final HostAddresses addresses = new HostAddresses();
  private final List<PortMapper> mappers = new CopyOnWriteArrayList<>();
  private @Nullable SslContext tls;

  /** With {@code bind}, no other local address is used or made known. */
  public Dialer(EventLoop loop, Optional<InetAddress> bind) {
    this.loop = loop;
    this.bind = bind;
  }

  public EventLoop loop() {
    return loop;
  }

  public Optional<InetAddress> bind() {
    return bind;
  }

  /** As they are now, best first. */
  public List<InetAddress> localAddresses() {
    return bind.map(List::of).orElseGet(addresses::list);
  }

  /**
   * Has the home router forward a UDP port, unless calls are bound to loopback. {@code onMapped} is
   * called on the loop.
   */
  Optional<PortMapper> mapPort(int port, Consumer<InetSocketAddress> onMapped) {
    if (bind.filter(InetAddress::isLoopbackAddress).isPresent()) {
      return Optional.empty();
    }
    var mapper =
        new PortMapper(
            port,
            bind,
            address -> {
              var unused =
                  CompletableFuture.completedFuture(address).thenAcceptAsync(onMapped, loop);
            });
    mappers.removeIf(PortMapper::hasEnded);
    mappers.add(mapper);
    return Optional.of(mapper);
  }

  /** Waits a moment, off the loop, until the router has been told to forward nothing more. */
  public void awaitUnmapping() {
    mappers.forEach(PortMapper::close);
    mappers.forEach(PortMapper::awaitEnd);
  }

  /** Gives the server's addresses that this machine could reach, on the loop. There may be none. */
  public void lookUp(HostPort server, Consumer<List<InetSocketAddress>> onFound) {
    var unused =
        CompletableFuture.supplyAsync(() -> addressesOf(server), Dialer::runOnNewThread)
            .completeOnTimeout(List.of(), LOOKUP_SECONDS, TimeUnit.SECONDS)
            .thenAcceptAsync(onFound, loop);
  }

  /** With {@code secureAs}, over TLS to a server whose certificate is trusted for that name. */
  public ChannelFuture connect(
      InetSocketAddress to, Optional<HostPort> secureAs, ChannelHandler... handlers) {
    return new Bootstrap()
        .group(loop)
        .channel(NioSocketChannel.class)
        .handler(
            new ChannelInitializer<Channel>() {
              @Override
              protected void initChannel(Channel channel) throws SSLException {
                if (secureAs.isPresent()) {
                  HostPort name = secureAs.get();
                  channel
                      .pipeline()
                      .addLast(tls().newHandler(channel.alloc(), name.host(), name.port()));
                }
                channel.pipeline().addLast(handlers);
              }
            })
        .connect(to, bind.map(ip -> new InetSocketAddress(ip, 0)).orElse(null));
  }

  private SslContext tls() throws SSLException {
    if (tls == null) {
      tls = SslContextBuilder.forClient().endpointIdentificationAlgorithm("HTTPS").build();
    }
    return tls;
  }

  private List<InetSocketAddress> addressesOf(HostPort server) {
    try {
      List<InetAddress> own = localAddresses();
      return Stream.of(InetAddress.getAllByName(server.host()))
          .filter(ip -> !ip.isMulticastAddress() && !ip.isLinkLocalAddress())
          .filter(ip -> own.stream().anyMatch(local -> local.getClass() == ip.getClass()))
          .map(ip -> new InetSocketAddress(ip, server.port()))
          .toList();
    } catch (UnknownHostException e) {
      return List.of();
    }
  }

  private static void runOnNewThread(Runnable task) {
    var thread = new Thread(task, "lookup");
    thread.setDaemon(true);
    thread.start();
  }
}
