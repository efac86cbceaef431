package org.steadycall.transport.signalling.whip;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import org.steadycall.transport.events.Refusal;
import org.steadycall.transport.signalling.guest.GuestPage;

/** One request's connection, which gets one response and is then closed. */
final class HttpExchange {
  static final String SDP = "application/sdp";
  static final String FRAGMENT = "application/trickle-ice-sdpfrag";
  static final String TEXT = "text/plain; charset=utf-8";

  /** The header in which a caller proves its key. */
  static final String KEY_PROOF = "Steadycall-Key-Proof";

  /** The limit on an offer, and on an answer. */
  static final int MAX_BODY_BYTES = 64 * 1024;

  private final Channel channel;
  private boolean responded;

  HttpExchange(Channel channel) {
    this.channel = channel;
  }

  Channel channel() {
    return channel;
  }

  InetAddress peer() {
    return ((InetSocketAddress) channel.remoteAddress()).getAddress();
  }

  boolean responded() {
    return responded;
  }

  void refuse(Refusal refusal) {
    refuse(refusal, refusal.sentence());
  }

  void refuse(Refusal refusal, String sentence) {
    say(HttpResponseStatus.valueOf(refusal.code()), sentence);
  }

  /** A browser that has opened the link is given a page, and a program the bare sentence. */
  void refuse(Refusal refusal, FullHttpRequest request) {
    if (request.headers().get(HttpHeaderNames.ACCEPT, "").contains("text/html")) {
      serveGuestFile(
          HttpResponseStatus.valueOf(refusal.code()),
          GuestPage.INDEX,
          GuestPage.noticeOf(refusal.sentence()));
    } else {
      refuse(refusal);
    }
  }

  void notAllowed(String allowed) {
    respond(HttpResponseStatus.METHOD_NOT_ALLOWED, TEXT, "", Map.of("Allow", allowed));
  }

  /** The page's address holds the token, so it is never sent on or shown inside another site. */
  void serveGuestFile(HttpResponseStatus status, String name, String text) {
    String type = name.endsWith(".js") ? "javascript" : name.substring(name.indexOf('.') + 1);
    respond(
        status,
        "text/" + type + "; charset=utf-8",
        text,
        Map.of(
            "Content-Security-Policy",
            "default-src 'self'; img-src data:; frame-ancestors 'none'",
            "Referrer-Policy",
            "no-referrer",
            "X-Content-Type-Options",
            "nosniff"));
  }

  void say(HttpResponseStatus status, String sentence) {
    respond(status, TEXT, sentence + "\n", Map.of());
  }

  void respond(HttpResponseStatus status, String type, String body, Map<String, String> headers) {
    if (responded) {
      return;
    }
    responded = true;
    var response =
        new DefaultFullHttpResponse(
            HttpVersion.HTTP_1_1, status, Unpooled.copiedBuffer(body, UTF_8));
    response
        .headers()
        .set(HttpHeaderNames.CONTENT_TYPE, type)
        .set(HttpHeaderNames.CONTENT_LENGTH, response.content().readableBytes())
        .set(HttpHeaderNames.CACHE_CONTROL, HttpHeaderValues.NO_STORE)
        .set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE)
        // RFC 9725, section 4.2, asks for CORS. The token admits a caller, and its origin does not.
        .set(HttpHeaderNames.ACCESS_CONTROL_ALLOW_ORIGIN, "*")
        .set(HttpHeaderNames.ACCESS_CONTROL_EXPOSE_HEADERS, "Location, ETag, Link");
    headers.entrySet().stream()
        .filter(header -> !header.getValue().isEmpty())
        .forEach(header -> response.headers().set(header.getKey(), header.getValue()));
    var unused = channel.writeAndFlush(response).addListener(ChannelFutureListener.CLOSE);
  }
}
