package org.steadycall.transport.signalling.whip;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.util.AsciiString;
import java.net.InetAddress;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.signalling.IncomingSignalling;
import org.steadycall.transport.signalling.RateLimiter;
import org.steadycall.transport.signalling.Refusal;
import org.steadycall.transport.signalling.SignallingChannel;
import org.steadycall.transport.signalling.invite.Invite;
import org.steadycall.transport.signalling.sdp.RemoteDescription;
import org.steadycall.transport.wire.MalformedException;

/** Answers the requests to one invite link. */
final class WhipRoutes {

  private static final Pattern PATH = Pattern.compile("/call/([\\w-]+)(?:/([\\w-]+))?(?:\\?.*)?");

  private static final String FOLDER = "/call/";

  private final SecureRandom random = new SecureRandom();
  private final RateLimiter<InetAddress> tries = new RateLimiter<>();

  /** Nobody knows the first, so nobody is admitted. */
  private String token = Invite.newToken(random);

  private Consumer<IncomingSignalling> onOffer = ring -> {};

  /** There is one call at a time, so a new session replaces the last. */
  private @Nullable WhipSession session;

  /** The last token stops working, except for the call that it has let in. */
  void admit(String token, Consumer<IncomingSignalling> onOffer) {
    this.token = token;
    this.onOffer = onOffer;
  }

  void handle(FullHttpRequest request, HttpExchange exchange, Timestamp now) {
    Matcher path = PATH.matcher(request.uri());
    if (request.decoderResult().isFailure()) {
      exchange.say(HttpResponseStatus.BAD_REQUEST, "That is not an HTTP request.");
    } else if (request.uri().startsWith(FOLDER)
        && GuestPage.has(request.uri().substring(FOLDER.length()))) {
      GuestPage.serve(request.uri().substring(FOLDER.length()), exchange);
    } else if (tries.exhausted(exchange.peer(), now)) {
      exchange.refuse(Refusal.TOO_MANY_TRIES);
    } else if (!path.matches()
        || !(sameSecret(path.group(1), token) || sessionAt(path).isPresent())) {
      tries.spend(exchange.peer(), now);
      exchange.refuse(Refusal.UNKNOWN_LINK);
    } else if (request.method().name().equals("OPTIONS")) {
      exchange.respond(
          HttpResponseStatus.OK,
          HttpExchange.TEXT,
          "",
          Map.of(
              "Accept-Post",
              HttpExchange.SDP,
              "Access-Control-Allow-Methods",
              "GET, POST, PUT, PATCH, DELETE",
              "Access-Control-Allow-Headers",
              "Content-Type, Authorization, If-Match"));
    } else if (path.group(2) == null) {
      onLink(request, exchange, now);
    } else {
      sessionAt(path)
          .ifPresentOrElse(
              current -> onSession(request, current, exchange),
              () -> exchange.say(HttpResponseStatus.NOT_FOUND, "There is no such call."));
    }
  }

  private void onLink(FullHttpRequest request, HttpExchange exchange, Timestamp now) {
    switch (request.method().name()) {
      case "GET" -> GuestPage.serve(GuestPage.INDEX, exchange);
      case "POST" -> {
        tries.spend(exchange.peer(), now);
        ring(request, exchange);
      }
      default -> exchange.notAllowed("GET, POST, OPTIONS");
    }
  }

  private void ring(FullHttpRequest request, HttpExchange exchange) {
    try {
      if (!AsciiString.contentEqualsIgnoreCase(HttpUtil.getMimeType(request), HttpExchange.SDP)) {
        throw new MalformedException("its Content-Type is not " + HttpExchange.SDP);
      }
      var offer =
          new PendingOffer(
              exchange, RemoteDescription.parse(request.content().toString(UTF_8)), this);
      var unused =
          exchange
              .channel()
              .eventLoop()
              .schedule(
                  Faults.reported(offer::withdraw), IncomingSignalling.SECONDS, TimeUnit.SECONDS);
      onOffer.accept(offer);
    } catch (MalformedException e) {
      exchange.say(Refusal.NOT_SDP.status(), "The offer cannot be read: " + e.getMessage() + ".");
    } catch (RemoteDescription.NoMediaException e) {
      exchange.say(Refusal.NO_MEDIA.status(), "The offer cannot be used: " + e.getMessage() + ".");
    }
  }

  WhipSession open(SignallingChannel.Listener listener) {
    session = new WhipSession(FOLDER + token + "/" + Invite.newToken(random), listener);
    return session;
  }

  private Optional<WhipSession> sessionAt(Matcher path) {
    String asked = FOLDER + path.group(1) + "/" + path.group(2);
    return Optional.ofNullable(session).filter(current -> sameSecret(asked, current.location()));
  }

  private void onSession(FullHttpRequest request, WhipSession current, HttpExchange exchange) {
    if (request.method().name().equals("DELETE")) {
      session = null;
    }
    current.handle(request, exchange);
  }

  private static boolean sameSecret(String given, String expected) {
    return MessageDigest.isEqual(given.getBytes(UTF_8), expected.getBytes(UTF_8));
  }
}
