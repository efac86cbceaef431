package org.steadycall.transport.signalling.whip;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.signalling.SignallingChannel;
import org.steadycall.transport.signalling.sdp.IceFragment;
import org.steadycall.transport.wire.MalformedException;

/** The resource at an accepted call's {@code Location}. Use it on the event loop only. */
final class WhipSession {

  private final String location;
  private final SignallingChannel.Listener listener;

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

  /** The call is over. */
  void close() {
    closed = true;
  }

  void handle(FullHttpRequest request, HttpExchange exchange) {
    switch (request.method().name()) {
      case "DELETE" -> {
        exchange.say(HttpResponseStatus.OK, "The call has ended.");
        listener.onEnded(CloseReason.HangUp.REMOTE);
      }
      case "PATCH" -> onPatch(request.content().toString(UTF_8), exchange);
      default -> exchange.notAllowed("DELETE, PATCH, OPTIONS");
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
}
