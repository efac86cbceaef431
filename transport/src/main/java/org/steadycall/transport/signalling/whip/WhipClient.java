package org.steadycall.transport.signalling.whip;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ConnectTimeoutException;
import io.netty.channel.EventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import io.netty.handler.ssl.util.FingerprintTrustManagerFactory;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.events.CloseReason.DialFailed.Step;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.events.Refusal;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.identity.KeyProof;
import org.steadycall.transport.signalling.IncomingSignalling;
import org.steadycall.transport.signalling.invite.DirectLink;

/** Calls an invite link. A future that fails does so with a {@link Failure}. */
@SuppressWarnings("FutureReturnValueIgnored") // Every failure ends in the response's future.
final class WhipClient {
  /** For the TCP connection, and again for the TLS handshake. */
  private static final int CONNECT_MILLIS = 5000;

  /** The other side stops the ringing first, unless it has vanished. */
  private static final int RESPONSE_SECONDS = IncomingSignalling.SECONDS + 5;

  /** For a request that is answered at once. One that fails is made again, or is not needed. */
  private static final int BRIEF_SECONDS = 5;

  /** The call could not be placed. */
  static final class Failure extends RuntimeException {
    final transient CloseReason reason;

    Failure(CloseReason reason) {
      super(reason.toString());
      this.reason = reason;
    }
  }

  /** A response. Of a call that was accepted, the body is the answer. */
  record Response(String body, Optional<String> location) {}

  private final EventLoop loop;
  private final DirectLink invite;
  private final Identity identity;
  private final Optional<InetAddress> local;

  WhipClient(EventLoop loop, DirectLink invite, Optional<InetAddress> local, Identity identity) {
    this.identity = identity;
    this.loop = loop;
    this.invite = invite;
    this.local = local;
  }

  /** Completes when the call is accepted. Cancelling the future stops the ringing. */
  CompletableFuture<Response> post(String offer, Runnable onRinging) {
    return request(HttpMethod.POST, invite.path(), offer, 201, onRinging);
  }

  /**
   * Hangs up the call at this location. The goodbye on the media path says the same, if this fails.
   */
  void delete(String location) {
    request(HttpMethod.DELETE, location, "", 200, () -> {});
  }

  /** Trickles candidates to the call at this location. */
  void patch(String location, String fragment) {
    request(HttpMethod.PATCH, location, fragment, 204, () -> {});
  }

  private CompletableFuture<Response> request(
      HttpMethod method, String path, String body, int success, Runnable onSent) {
    var response = new CompletableFuture<Response>();
    FullHttpRequest request =
        new DefaultFullHttpRequest(
            HttpVersion.HTTP_1_1, method, path, Unpooled.wrappedBuffer(body.getBytes(UTF_8)));
    request
        .headers()
        .set(HttpHeaderNames.HOST, invite.authority())
        .set(
            HttpHeaderNames.CONTENT_TYPE,
            method.equals(HttpMethod.PATCH) ? HttpExchange.FRAGMENT : HttpExchange.SDP)
        .set(HttpHeaderNames.CONTENT_LENGTH, request.content().readableBytes());
    if (method.equals(HttpMethod.POST)) {
      request
          .headers()
          .set(
              HttpExchange.KEY_PROOF,
              KeyProof.of(identity, KeyProof.ofOffer(invite.fingerprint().hex(), body)));
    }
    ChannelFuture connecting =
        new Bootstrap()
            .group(loop)
            .channel(NioSocketChannel.class)
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_MILLIS)
            .handler(pipeline(new Conversation(request, success, onSent, response)))
            .connect(
                InetSocketAddress.createUnresolved(invite.host(), invite.port()),
                local.map(ip -> new InetSocketAddress(ip, 0)).orElse(null));
    connecting.addListener(
        attempt -> {
          if (!attempt.isSuccess()) {
            response.completeExceptionally(whyNotConnected(attempt.cause()));
          }
        });
    var timeout =
        loop.schedule(
            () ->
                response.completeExceptionally(
                    new Failure(new CloseReason.Refused(Refusal.UNANSWERED.code()))),
            method.equals(HttpMethod.POST) ? RESPONSE_SECONDS : BRIEF_SECONDS,
            TimeUnit.SECONDS);
    response.whenComplete(
        (result, failure) -> {
          timeout.cancel(false);
          connecting.channel().close();
        });
    return response;
  }

  private ChannelInitializer<Channel> pipeline(Conversation conversation) {
    return new ChannelInitializer<>() {
      @Override
      protected void initChannel(Channel channel) throws SSLException {
        SslHandler tls =
            SslContextBuilder.forClient()
                .trustManager(
                    FingerprintTrustManagerFactory.builder("SHA-256")
                        .fingerprints(invite.fingerprint().hex())
                        .build())
                .endpointIdentificationAlgorithm(null)
                .build()
                .newHandler(channel.alloc());
        tls.setHandshakeTimeoutMillis(CONNECT_MILLIS);
        channel
            .pipeline()
            .addLast(
                tls,
                new HttpClientCodec(),
                new HttpObjectAggregator(HttpExchange.MAX_BODY_BYTES),
                conversation);
      }
    };
  }

  private Failure whyNotConnected(Throwable cause) {
    if (cause instanceof UnknownHostException) {
      return failureAt(Step.HOST_UNKNOWN);
    }
    boolean refused =
        cause instanceof ConnectException && !(cause instanceof ConnectTimeoutException);
    return failureAt(refused ? Step.CONNECTION_REFUSED : Step.UNREACHABLE);
  }

  private Failure whyNotSecured(Throwable failure) {
    boolean wrongKey =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
            .anyMatch(CertificateException.class::isInstance);
    return failureAt(wrongKey ? Step.WRONG_KEY : Step.NOT_STEADYCALL);
  }

  private Failure failureAt(Step step) {
    return new Failure(new CloseReason.DialFailed(step, invite.host(), invite.authority()));
  }

  /** The request carries the token, so it is written only once the certificate has passed. */
  private final class Conversation extends SimpleChannelInboundHandler<FullHttpResponse> {
    private final FullHttpRequest request;
    private final int success;
    private final Runnable onSent;
    private final CompletableFuture<Response> response;

    Conversation(
        FullHttpRequest request,
        int success,
        Runnable onSent,
        CompletableFuture<Response> response) {
      this.request = request;
      this.success = success;
      this.onSent = onSent;
      this.response = response;
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
      if (event instanceof SslHandshakeCompletionEvent handshake) {
        if (handshake.isSuccess()) {
          context.writeAndFlush(request);
          onSent.run();
        } else {
          response.completeExceptionally(whyNotSecured(handshake.cause()));
        }
      }
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpResponse message) {
      int status = message.status().code();
      if (status == success) {
        response.complete(
            new Response(
                message.content().toString(UTF_8),
                Optional.ofNullable(message.headers().get(HttpHeaderNames.LOCATION))));
      } else {
        response.completeExceptionally(new Failure(new CloseReason.Refused(status)));
      }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
      response.completeExceptionally(new Failure(CloseReason.Failure.CALLEE_WENT_AWAY));
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      Faults.reportIfError(cause);
      context.close();
    }
  }
}
