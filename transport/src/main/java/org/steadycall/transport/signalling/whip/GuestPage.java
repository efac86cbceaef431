package org.steadycall.transport.signalling.whip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Set;

/** The static files with which a browser calls. They hold no secret, and load nothing else. */
final class GuestPage {
  static final String INDEX = "index.html";

  private static final String FOLDER = "/org/steadycall/transport/signalling/guest/";

  private static final Set<String> FILES =
      Set.of(
          INDEX, "guest.css", "guest.js", "call.js", "whip.js", "meeting.js", "mqtt.js", "keys.js");

  private static final Map<String, String> TYPES =
      Map.of("html", "text/html", "css", "text/css", "js", "text/javascript");

  /** The page's address holds the token, so it is never sent on or shown inside another site. */
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'",
          "Referrer-Policy", "no-referrer",
          "X-Content-Type-Options", "nosniff");

  private GuestPage() {}

  static boolean has(String name) {
    return FILES.contains(name);
  }

  static void serve(String name, HttpExchange exchange) {
    try (InputStream file = requireNonNull(GuestPage.class.getResourceAsStream(FOLDER + name))) {
      exchange.respond(
          HttpResponseStatus.OK,
          TYPES.get(name.substring(name.indexOf('.') + 1)) + "; charset=utf-8",
          new String(file.readAllBytes(), UTF_8),
          HEADERS);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
