package org.steadycall.transport.connection.servers;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steadycall.transport.wire.HostPort;

/**
 * Where an MQTT broker is.
 *
 * @param path of the WebSocket; empty for MQTT straight over TLS
 */
public record BrokerAddress(
    boolean secure, HostPort address, Optional<String> path, Optional<Login> login) {
  /** A link names no more than this, which bounds the connections that it makes its caller open. */
  public static final int MAX_BROKERS = 5;

  private static final Pattern TEXT =
      Pattern.compile("(?i)(mqtts|wss?)://(?:(\\S{1,512})@)?([^/@\\s]{1,260})(/[\\w./~-]{0,200})?");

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
        HostPort.parse(match.group(3), usualPort).orElseThrow(BrokerAddress::notABroker),
        scheme.equals("mqtts")
            ? Optional.empty()
            : Optional.of(Objects.requireNonNullElse(match.group(4), "/mqtt")),
        Optional.ofNullable(match.group(2)).map(Login::parse));
  }

  /** Any number of them up to the limit, with white space between. */
  public static List<BrokerAddress> parseAll(String text) {
    return limited(
        Stream.of(text.split("\\s+", -1))
            .filter(word -> !word.isEmpty())
            .map(BrokerAddress::parse)
            .toList());
  }

  /**
   * Leaves out repeats. Throws {@link IllegalArgumentException} with a sentence if there are too
   * many.
   */
  public static List<BrokerAddress> limited(List<BrokerAddress> brokers) {
    List<BrokerAddress> distinct = brokers.stream().distinct().toList();
    if (distinct.size() > MAX_BROKERS) {
      throw new IllegalArgumentException("A link can have up to " + MAX_BROKERS + " brokers.");
    }
    return distinct;
  }

  /** What {@link #parseAll} reads. It holds the passwords, and {@link #toString} does not. */
  public static String formatAll(List<BrokerAddress> brokers) {
    return brokers.stream()
        .map(broker -> broker.url(broker.login.map(login -> login.format() + "@").orElse("")))
        .collect(Collectors.joining(" "));
  }

  public BrokerAddress withLogin(Optional<Login> login) {
    return new BrokerAddress(secure, address, path, login);
  }

  public String host() {
    return address.host();
  }

  /** A browser can reach only a WebSocket. */
  public boolean suitsBrowsers() {
    return path.isPresent();
  }

  @Override
  public String toString() {
    return url("");
  }

  private String url(String beforeHost) {
    String scheme = path.isEmpty() ? "mqtts" : secure ? "wss" : "ws";
    return scheme + "://" + beforeHost + address + path.orElse("");
  }

  private static IllegalArgumentException notABroker() {
    return new IllegalArgumentException(
        "A broker is written wss://HOST[:PORT][/PATH], ws://HOST[:PORT][/PATH] or mqtts://HOST[:PORT], with USER:PASSWORD@ before the host if it needs a login.");
  }
}
