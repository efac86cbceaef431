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
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.events.Refusal;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.KeyProof;
import org.steadycall.transport.signalling.CallHost;
import org.steadycall.transport.signalling.IncomingSignalling;
import org.steadycall.transport.signalling.RateLimiter;
import org.steadycall.transport.signalling.SignallingChannel;
import org.steadycall.transport.signalling.guest.GuestPage;
import org.steadycall.transport.signalling.invite.DirectLink;
import org.steadycall.transport.signalling.sdp.RemoteDescription;
import org.steadycall.transport.wire.MalformedException;

/** Answers the requests to direct links. */
final class WhipRoutes {

  /** A messenger may have escaped the link's #, and then the browser sends the fingerprint too. */
  private static final Pattern PATH =
      Pattern.compile("/call/([\\w-]+)(?:/([\\w-]+))?(?:(?:\\?|%23).*)?");

  private static final String FOLDER = "/call/";

  private final SecureRandom random = new SecureRandom();
  private final RateLimiter<InetAddress> tries = new RateLimiter<>();

  private final CallHost host;
  private final Fingerprint site;
  private Set<String> tokens = Set.of();

  /** There is one call at a time, so a new session replaces the last. */
  private @Nullable WhipSession session;

  WhipRoutes(CallHost host, Fingerprint site) {
    this.site = site;
    this.host = host;
  }

  /** Any other token stops working, except for the call that it has let in. */
  void admit(Set<String> tokens) {
    this.tokens = tokens;
  }

  /** The value of the {@code Link} header. */
  String servers() {
    return LinkHeader.of(host.servers());
  }

  void handle(FullHttpRequest request, HttpExchange exchange, Timestamp now) {
    Matcher path = PATH.matcher(request.uri());
    Optional<String> file =
        GuestPage.fileNames().stream()
            .filter(name -> request.uri().equals(FOLDER + name))
            .findFirst();
    if (request.decoderResult().isFailure()) {
      exchange.say(HttpResponseStatus.BAD_REQUEST, "That is not an HTTP request.");
    } else if (file.isPresent()) {
      exchange.serveGuestFile(HttpResponseStatus.OK, file.get(), GuestPage.file(file.get()));
    } else if (tries.exhausted(exchange.peer(), now)) {
      Refusal.TOO_MANY_TRIES.log();
      exchange.refuse(Refusal.TOO_MANY_TRIES, request);
    } else if (!path.matches()
        || !(tokens.stream().anyMatch(token -> sameSecret(path.group(1), token))
            || sessionAt(path).isPresent())) {
      tries.spend(exchange.peer(), now);
      Refusal.UNKNOWN_LINK.log();
      exchange.refuse(Refusal.UNKNOWN_LINK, request);
    } else if (request.method().name().equals("OPTIONS")) {
      exchange.respond(
          HttpResponseStatus.OK,
          HttpExchange.TEXT,
          "",
          Map.of(
              "Link",
              servers(),
              "Accept-Post",
              HttpExchange.SDP,
              "Access-Control-Allow-Methods",
              "GET, POST, PATCH, DELETE",
              "Access-Control-Allow-Headers",
              "Content-Type, Authorization, If-Match"));
    } else if (path.group(2) == null) {
      onLink(path.group(1), request, exchange, now);
    } else {
      sessionAt(path)
          .ifPresentOrElse(
              current -> onSession(request, current, exchange),
              () -> exchange.say(HttpResponseStatus.NOT_FOUND, "There is no such call."));
    }
  }

  private void onLink(String token, FullHttpRequest request, HttpExchange exchange, Timestamp now) {
    switch (request.method().name()) {
      case "GET" ->
          exchange.serveGuestFile(
              HttpResponseStatus.OK, GuestPage.INDEX, GuestPage.indexOf(host.name()));
      case "POST" -> {
        tries.spend(exchange.peer(), now);
        ring(token, request, exchange);
      }
      default -> exchange.notAllowed("GET, POST, OPTIONS");
    }
  }

  private void ring(String token, FullHttpRequest request, HttpExchange exchange) {
    try {
      if (!AsciiString.contentEqualsIgnoreCase(HttpUtil.getMimeType(request), HttpExchange.SDP)) {
        throw new MalformedException("its Content-Type is not " + HttpExchange.SDP);
      }
      String sdp = request.content().toString(UTF_8);
      RemoteDescription described = RemoteDescription.parse(sdp);
      boolean proved =
          KeyProof.proves(
              request.headers().get(HttpExchange.KEY_PROOF, ""),
              described.who().key(),
              KeyProof.ofOffer(site.hex(), sdp));
      var offer = new PendingOffer(token, exchange, described, proved, this);
      var unused =
          exchange
              .channel()
              .eventLoop()
              .schedule(
                  Faults.reported(offer::withdraw), IncomingSignalling.SECONDS, TimeUnit.SECONDS);
      host.onRing(offer);
    } catch (MalformedException e) {
      Refusal.NOT_SDP.log();
      exchange.refuse(Refusal.NOT_SDP, "The offer cannot be read: " + e.getMessage() + ".");
    } catch (RemoteDescription.NoMediaException e) {
      Refusal.NO_MEDIA.log();
      exchange.refuse(Refusal.NO_MEDIA, "The offer cannot be used: " + e.getMessage() + ".");
    }
  }

  WhipSession open(String token, SignallingChannel.Listener listener) {
    session = new WhipSession(FOLDER + token + "/" + DirectLink.newToken(random), listener);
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
