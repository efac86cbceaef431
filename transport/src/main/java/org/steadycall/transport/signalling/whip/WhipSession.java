package org.steadycall.transport.signalling.whip;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.steadycall.transport.events.EndState;
import org.steadycall.transport.events.Ending;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.signalling.SignallingChannel;
import org.steadycall.transport.signalling.StateForm;
import org.steadycall.transport.signalling.sdp.IceFragment;
import org.steadycall.transport.wire.MalformedException;

/**
 * The resource at an accepted call's {@code Location}. A browser cannot read our RTCP, so it trades
 * states here. Use it on the event loop only.
 */
final class WhipSession {
  /** A request for news is answered within this, before anything on the way gives up on it. */
  private static final int WAIT_SECONDS = 20;

  private static final String FORM = "application/x-www-form-urlencoded";

  private final String location;
  private final SignallingChannel.Listener listener;
  private EndState state = EndState.USUAL;
  private @Nullable HttpExchange waiting;
  private @Nullable HttpExchange patching;
  private int restarts;
  private boolean closed;

  WhipSession(String location, SignallingChannel.Listener listener) {
    this.location = location;
    this.listener = listener;
  }

  String location() {
    return location;
  }

  /** Names the ICE session, as RFC 9725, section 4.3.1, asks. */
  String tag() {
    return "\"" + restarts + "\"";
  }

  /** Only a restart has a response that can carry our candidates. */
  void answerRestart(String fragment) {
    if (patching != null) {
      restarts++;
      patching.respond(
          HttpResponseStatus.OK, HttpExchange.FRAGMENT, fragment, Map.of("ETag", tag()));
    }
  }

  void tell(EndState own) {
    if (!own.equals(state)) {
      state = own;
      answerWaiting();
    }
  }

  /** The call is over. */
  void close() {
    closed = true;
    answerWaiting();
  }

  void handle(FullHttpRequest request, HttpExchange exchange) {
    switch (request.method().name()) {
      case "DELETE" -> {
        exchange.say(HttpResponseStatus.OK, "The call has ended.");
        listener.onEnded(Ending.PEER_HUNG_UP);
      }
      case "GET" -> onGet(request.uri().replaceFirst("^[^?]*\\??", ""), exchange);
      case "PUT" -> {
        Optional<EndState> given = StateForm.parse(request.content().toString(UTF_8));
        given.ifPresent(listener::onState);
        exchange.say(
            given.isPresent() ? HttpResponseStatus.OK : HttpResponseStatus.BAD_REQUEST,
            given.isPresent() ? "Noted." : "That is not a state.");
      }
      case "PATCH" -> onPatch(request.content().toString(UTF_8), exchange);
      default -> exchange.notAllowed("GET, PUT, DELETE, PATCH, OPTIONS");
    }
  }

  private void onPatch(String fragment, HttpExchange exchange) {
    patching = exchange;
    try {
      listener.onIce(IceFragment.parse(fragment));
      exchange.respond(
          closed ? HttpResponseStatus.GONE : HttpResponseStatus.NO_CONTENT,
          HttpExchange.TEXT,
          "",
          Map.of());
    } catch (MalformedException e) {
      exchange.say(
          HttpResponseStatus.BAD_REQUEST, "The fragment cannot be read: " + e.getMessage() + ".");
    } finally {
      patching = null;
    }
  }

  /** The query is the state that the caller knows of. The response waits until that is stale. */
  private void onGet(String query, HttpExchange exchange) {
    answerWaiting();
    if (closed || !StateForm.parse(query).equals(Optional.of(state))) {
      answer(exchange);
    } else {
      waiting = exchange;
      var unused =
          exchange
              .channel()
              .eventLoop()
              .schedule(Faults.reported(() -> answer(exchange)), WAIT_SECONDS, TimeUnit.SECONDS);
    }
  }

  private void answerWaiting() {
    if (waiting != null) {
      answer(waiting);
      waiting = null;
    }
  }

  private void answer(HttpExchange exchange) {
    if (closed) {
      exchange.say(HttpResponseStatus.GONE, "The call has ended.");
    } else {
      exchange.respond(HttpResponseStatus.OK, FORM, StateForm.format(state), Map.of());
    }
  }
}
