package org.steadycall.transport.signalling;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steadycall.transport.events.EndState;

/**
 * The resource at an accepted call's {@code Location}. A browser cannot read our RTCP, so it trades
 * states here. Use it on the event loop only.
 */
public final class Session {
  /** What the caller can do through it. */
  public interface Listener {
    void onHangUp();

    void onState(EndState state);
  }

  /** A request for news is answered within this, before anything on the way gives up on it. */
  private static final int WAIT_SECONDS = 20;

  private static final String FORM = "application/x-www-form-urlencoded";

  private final String id;
  private final Listener listener;
  private EndState state = EndState.USUAL;
  private @Nullable HttpExchange waiting;
  private boolean closed;

  Session(String id, Listener listener) {
    this.id = id;
    this.listener = listener;
  }

  String id() {
    return id;
  }

  public void tell(EndState own) {
    if (!own.equals(state)) {
      state = own;
      answerWaiting();
    }
  }

  /** The call is over. */
  public void close() {
    closed = true;
    answerWaiting();
  }

  void handle(FullHttpRequest request, HttpExchange exchange) {
    switch (request.method().name()) {
      case "DELETE" -> {
        exchange.say(HttpResponseStatus.OK, "The call has ended.");
        listener.onHangUp();
      }
      case "GET" -> onGet(request.uri(), exchange);
      case "PUT" -> {
        Optional<EndState> given = parse("?" + request.content().toString(UTF_8));
        given.ifPresent(listener::onState);
        exchange.say(
            given.isPresent() ? HttpResponseStatus.OK : HttpResponseStatus.BAD_REQUEST,
            given.isPresent() ? "Noted." : "That is not a state.");
      }
      case "PATCH" ->
          exchange.say(
              HttpResponseStatus.NOT_IMPLEMENTED, "Trickle ICE and ICE restart are not supported.");
      default -> exchange.notAllowed("GET, PUT, DELETE, PATCH, OPTIONS");
    }
  }

  /** The query is the state that the caller knows of. The response waits until that is stale. */
  private void onGet(String uri, HttpExchange exchange) {
    answerWaiting();
    if (closed || !parse(uri).equals(Optional.of(state))) {
      answer(exchange);
    } else {
      waiting = exchange;
      var unused =
          exchange
              .channel()
              .eventLoop()
              .schedule(() -> answer(exchange), WAIT_SECONDS, TimeUnit.SECONDS);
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
      exchange.respond(
          HttpResponseStatus.OK,
          FORM,
          "muted=" + state.muted() + "&picture=" + nameOf(state.picture()),
          Map.of());
    }
  }

  private static Optional<EndState> parse(String uri) {
    try {
      Map<String, List<String>> fields = new QueryStringDecoder(uri).parameters();
      return Stream.of(EndState.Picture.values())
          .filter(picture -> List.of(nameOf(picture)).equals(fields.get("picture")))
          .findFirst()
          .map(picture -> new EndState(List.of("true").equals(fields.get("muted")), picture));
    } catch (IllegalArgumentException badEscape) {
      return Optional.empty();
    }
  }

  private static String nameOf(EndState.Picture picture) {
    return picture.name().toLowerCase(Locale.ROOT);
  }
}
