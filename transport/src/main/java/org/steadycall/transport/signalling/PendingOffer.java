package org.steadycall.transport.signalling;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.net.InetAddress;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.steadycall.transport.sdp.RemoteDescription;

/** An offer whose caller waits for the response. Use it on the event loop only. */
public final class PendingOffer {
  private final HttpExchange exchange;
  private final InetAddress caller;
  private final RemoteDescription description;
  private final Routes routes;
  private final CompletableFuture<Void> withdrawn = new CompletableFuture<>();

  PendingOffer(HttpExchange exchange, RemoteDescription description, Routes routes) {
    this.exchange = exchange;
    this.caller = exchange.peer();
    this.description = description;
    this.routes = routes;
    var unused = exchange.channel().closeFuture().addListener(closed -> withdraw());
  }

  public InetAddress caller() {
    return caller;
  }

  public RemoteDescription description() {
    return description;
  }

  /** Completes if the caller gives up, or the ringing times out, before there is a response. */
  public CompletableFuture<Void> withdrawn() {
    return withdrawn;
  }

  /** Sends the answer, and opens the session that it names. */
  public Session accept(String answer, Session.Listener listener) {
    Session session = routes.open(listener);
    exchange.respond(
        HttpResponseStatus.CREATED,
        HttpExchange.SDP,
        answer,
        Map.of("Location", routes.locationOf(session)));
    return session;
  }

  public void refuse(Refusal refusal) {
    exchange.refuse(refusal);
  }

  void withdraw() {
    if (!exchange.responded()) {
      exchange.refuse(Refusal.UNANSWERED);
      withdrawn.complete(null);
    }
  }
}
