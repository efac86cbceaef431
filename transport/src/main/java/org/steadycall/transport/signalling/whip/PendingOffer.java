package org.steadycall.transport.signalling.whip;

import static java.util.Objects.requireNonNull;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.steadycall.transport.events.Refusal;
import org.steadycall.transport.signalling.IncomingSignalling;
import org.steadycall.transport.signalling.sdp.RemoteDescription;

/** The signalling channel to a caller who has posted an offer, and waits for the response. */
final class PendingOffer implements IncomingSignalling {
  private final String token;
  private final HttpExchange exchange;
  private final InetAddress caller;
  private final RemoteDescription offer;
  private final boolean provesKey;
  private final WhipRoutes routes;
  private final CompletableFuture<Void> withdrawn = new CompletableFuture<>();
  private @Nullable Listener listener;
  private @Nullable WhipSession session;

  PendingOffer(
      String token,
      HttpExchange exchange,
      RemoteDescription offer,
      boolean provesKey,
      WhipRoutes routes) {
    this.provesKey = provesKey;
    this.token = token;
    this.exchange = exchange;
    this.caller = exchange.peer();
    this.offer = offer;
    this.routes = routes;
    var unused = exchange.channel().closeFuture().addListener(closed -> withdraw());
  }

  @Override
  public RemoteDescription offer() {
    return offer;
  }

  @Override
  public boolean provesKey() {
    return provesKey;
  }

  @Override
  public String secret() {
    return token;
  }

  @Override
  public Optional<InetAddress> origin() {
    return Optional.of(caller);
  }

  @Override
  public CompletableFuture<Void> withdrawn() {
    return withdrawn;
  }

  @Override
  public void refuse(Refusal refusal) {
    exchange.refuse(refusal);
  }

  @Override
  public void open(Listener listener) {
    this.listener = listener;
    listener.onOpen(List.of());
  }

  @Override
  public boolean trickles() {
    return false;
  }

  @Override
  public void describe(String answer) {
    session = routes.open(token, requireNonNull(listener));
    exchange.respond(
        HttpResponseStatus.CREATED,
        HttpExchange.SDP,
        answer,
        Map.of("Location", session.location(), "ETag", session.tag(), "Link", routes.servers()));
  }

  @Override
  public void sendIce(String fragment) {
    requireNonNull(session).answerRestart(fragment);
  }

  @Override
  public void close(boolean peerKnows) {
    refuse(Refusal.DECLINED);
    if (session != null) {
      session.close();
    }
    // The timer of the ringing keeps this for a while, and its call need not be kept.
    listener = null;
    session = null;
    withdrawn.cancel(false);
  }

  void withdraw() {
    if (!exchange.responded()) {
      exchange.refuse(Refusal.UNANSWERED);
      withdrawn.complete(null);
    }
  }
}
