package org.steadycall.transport.connection.servers;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.steadycall.transport.wire.HostPort;

/**
 * Where an MQTT broker is.
 *
 * @param path of the WebSocket; empty for MQTT straight over TLS
 */
public record BrokerAddress(boolean secure, HostPort address, Optional<String> path) {
  private static final Pattern TEXT =
      Pattern.compile("(?i)(mqtts|wss?)://([^/\\s]{1,260})(/[\\w./~-]{0,200})?");

  /** Throws {@link IllegalArgumentException} with a sentence. */
  public static BrokerAddress parse(String text) {
    Matcher match = TEXT.matcher(text.strip());
    if (!match.matches()) {
      throw notABroker();
    }
    String scheme = match.group(1).toLowerCase(Locale.ROOT);
    int usualPort =
        switch (scheme) {
          case "mqtts" -> 8883;
          case "wss" -> 443;
          default -> 80;
        };
    return new BrokerAddress(
        !scheme.equals("ws"),
        HostPort.parse(match.group(2), usualPort).orElseThrow(BrokerAddress::notABroker),
        scheme.equals("mqtts")
            ? Optional.empty()
            : Optional.of(Objects.requireNonNullElse(match.group(3), "/mqtt")));
  }

  @Override
  public String toString() {
    String scheme = path.isEmpty() ? "mqtts" : secure ? "wss" : "ws";
    return scheme + "://" + address + path.orElse("");
  }

  private static IllegalArgumentException notABroker() {
    return new IllegalArgumentException(
        "A broker is written wss://HOST[:PORT][/PATH], ws://HOST[:PORT][/PATH] or mqtts://HOST[:PORT].");
  }
}
