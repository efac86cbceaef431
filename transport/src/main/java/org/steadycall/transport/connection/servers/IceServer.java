package org.steadycall.transport.connection.servers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.steadycall.transport.wire.HostPort;

/**
 * A STUN server, which tells an end its public address, or a TURN server, which also relays.
 *
 * @param login empty for STUN, and for a relay that asks for none
 * @param sharedSecret from which a relay's time-limited logins are made
 */
public record IceServer(
    boolean relays,
    Transport transport,
    HostPort address,
    Optional<Login> login,
    Optional<String> sharedSecret) {
  /** How the server is reached, best first. */
  public enum Transport {
    UDP,
    TCP,
    TLS
  }

  /** The URIs of RFC 7064 and 7065, with a login before the host as in a URL. */
  private static final Pattern TEXT =
      Pattern.compile(
          "(?i)(stun|turns?):(?://)?(?:(\\S{1,1024})@)?([^@?&\\s]{1,260})"
              + "(?:\\?transport=(udp|tcp))?(?:[?&]secret=(\\S{1,768}))?");

  private static final int PORT = 3478;
  private static final int TLS_PORT = 5349;

  /** The port of HTTPS, which may be the only one that a network lets out. */
  private static final int WEB_PORT = 443;

  /** A relay may check a login at each renewal, so it must outlast any call. */
  private static final Duration LOGIN_LIFETIME = Duration.ofDays(1);

  /** Throws {@link IllegalArgumentException} with a sentence, which never holds the password. */
  public static IceServer parse(String text) {
    Matcher match = TEXT.matcher(text.strip());
    if (!match.matches()) {
      throw notAServer();
    }
    String scheme = match.group(1).toLowerCase(Locale.ROOT);
    boolean secure = scheme.equals("turns");
    boolean relays = !scheme.equals("stun");
    Optional<String> login = Optional.ofNullable(match.group(2));
    Optional<String> secret = Optional.ofNullable(match.group(5));
    if (relays
        ? (secure && "udp".equalsIgnoreCase(match.group(4)))
            || (login.isPresent() && secret.isPresent())
        : login.isPresent() || secret.isPresent() || match.group(4) != null) {
      throw notAServer();
    }
    Transport plain = "tcp".equalsIgnoreCase(match.group(4)) ? Transport.TCP : Transport.UDP;
    return new IceServer(
        relays,
        secure ? Transport.TLS : plain,
        HostPort.parse(match.group(3), secure ? TLS_PORT : PORT).orElseThrow(IceServer::notAServer),
        login.map(Login::parse),
        secret.map(Login::unescape));
  }

  /** Any number of them, with white space between. */
  public static List<IceServer> parseAll(String text) {
    return Stream.of(text.split("\\s+", -1))
        .filter(word -> !word.isEmpty())
        .map(IceServer::parse)
        .toList();
  }

  /** What {@link #parseAll} reads. It holds the passwords, and {@link #toString} does not. */
  public static String formatAll(List<IceServer> servers) {
    return servers.stream().map(IceServer::format).collect(Collectors.joining(" "));
  }

  /**
   * The servers as a call uses and lends them. Each shared secret gives way to a login. One of each
   * kind comes first, since a borrower may take only the first few.
   */
  public static List<IceServer> forCall(List<IceServer> servers, Instant now) {
    var kinds = new HashSet<List<Object>>();
    Map<Boolean, List<IceServer>> firstOfKind =
        servers.stream()
            .map(server -> server.loggedInAt(now))
            .collect(
                Collectors.partitioningBy(
                    server ->
                        kinds.add(
                            List.of(
                                server.relays,
                                server.transport,
                                server.transport == Transport.TLS
                                    && server.address.port() == WEB_PORT))));
    return Stream.of(true, false)
        .flatMap(first -> requireNonNull(firstOfKind.get(first)).stream())
        .toList();
  }

  /**
   * An end that has a relay of its own borrows nothing, and one with only a STUN server borrows the
   * relays.
   */
  public static List<IceServer> withBorrowed(List<IceServer> own, List<IceServer> lent) {
    return own.stream().anyMatch(IceServer::relays)
        ? own
        : Stream.concat(
                own.stream(), lent.stream().filter(server -> own.isEmpty() || server.relays))
            .toList();
  }

  public String host() {
    return address.host();
  }

  /** Its URI, which has no login. */
  @Override
  public String toString() {
    return uri("");
  }

  /** As draft-uberti-behave-turn-rest, section 2.2, has it. */
  private IceServer loggedInAt(Instant now) {
    if (sharedSecret.isEmpty()) {
      return this;
    }
    String user = now.plus(LOGIN_LIFETIME).getEpochSecond() + ":steadycall";
    try {
      var mac = Mac.getInstance("HmacSHA1");
      mac.init(new SecretKeySpec(sharedSecret.get().getBytes(UTF_8), "HmacSHA1"));
      String password = Base64.getEncoder().encodeToString(mac.doFinal(user.getBytes(UTF_8)));
      return new IceServer(
          relays, transport, address, Optional.of(new Login(user, password)), Optional.empty());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java platform has HMAC-SHA1.", e);
    }
  }

  private String format() {
    return uri(login.map(given -> given.format() + "@").orElse(""))
        + sharedSecret
            .map(
                secret ->
                    (transport == Transport.TCP ? "&" : "?") + "secret=" + Login.escape(secret))
            .orElse("");
  }

  private String uri(String beforeHost) {
    String scheme = transport == Transport.TLS ? "turns:" : relays ? "turn:" : "stun:";
    return scheme + beforeHost + address + (transport == Transport.TCP ? "?transport=tcp" : "");
  }

  private static IllegalArgumentException notAServer() {
    return new IllegalArgumentException(
        "A server is written stun:HOST[:PORT], turn:USER:PASSWORD@HOST[:PORT][?transport=tcp] or turns:USER:PASSWORD@HOST[:PORT].");
  }
}
