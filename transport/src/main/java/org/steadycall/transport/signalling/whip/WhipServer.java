package org.steadycall.transport.signalling.whip;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.identity.SiteCertificate;
import org.steadycall.transport.signalling.CallHost;

/** Serves direct links over HTTPS, until its event loop stops. */
public final class WhipServer {
  /** Bounds the memory that strangers can tie up. */
  private static final int MAX_CONNECTIONS = 64;

  /** For the TLS handshake and the whole request. */
  private static final int REQUEST_SECONDS = 10;

  private final SslContext tls;
  private final WhipRoutes routes;
  private final EventLoop loop;
  private int port;
  private int connections;

  private WhipServer(EventLoop loop, SslContext tls, WhipRoutes routes) {
    this.routes = routes;
    this.loop = loop;
    this.tls = tls;
  }

  /** Returns once the port is bound. It blocks, so call it off the loop. */
  public static WhipServer start(
      EventLoop loop, InetSocketAddress address, SiteCertificate site, CallHost host)
      throws IOException {
    var server =
        new WhipServer(
            loop,
            SslContextBuilder.forServer(site.key(), site.chain()).build(),
            new WhipRoutes(host, site.fingerprint()));
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .childHandler(
                new ChannelInitializer<SocketChannel>() {
                  @Override
                  protected void initChannel(SocketChannel channel) {
                    server.serve(channel);
                  }
                })
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      throw new IOException(bound.cause().getMessage(), bound.cause());
    }
    server.port = ((InetSocketAddress) bound.channel().localAddress()).getPort();
    return server;
  }

  public int port() {
    return port;
  }

  /** Takes calls with these tokens, and no others. Any thread may call it. */
  public void admit(Set<String> tokens) {
    loop.execute(() -> routes.admit(tokens));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A close has no failure worth acting on.
  private void serve(SocketChannel channel) {
    channel.closeFuture().addListener(closed -> connections--);
    if (++connections > MAX_CONNECTIONS) {
      channel.close();
      return;
    }
    var slow =
        channel.eventLoop().schedule(() -> channel.close(), REQUEST_SECONDS, TimeUnit.SECONDS);
    channel
        .pipeline()
        .addLast(
            tls.newHandler(channel.alloc()),
            new HttpServerCodec(),
            new HttpObjectAggregator(HttpExchange.MAX_BODY_BYTES),
            new SimpleChannelInboundHandler<FullHttpRequest>() {
              @Override
              protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
                if (slow.cancel(false)) { // Only the first request on a connection is served.
                  routes.handle(
                      request, new HttpExchange(channel), new Timestamp(System.nanoTime()));
                }
              }

              @Override
              public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                Faults.reportIfError(cause);
                context.close();
              }
            });
  }
}
