package org.steadycall.transport.connection.servers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steadycall.transport.wire.HostPort;

/**
 * A STUN server, which tells an end its public address, or a TURN server, which also relays.
 *
 * @param login empty for STUN, and for a relay that asks for none
 */
public record IceServer(
    boolean relays, Transport transport, HostPort address, Optional<Login> login) {
  /** How the server is reached, best first. */
  public enum Transport {
    UDP,
    TCP,
    TLS
  }

  public record Login(String user, String password) {
    @Override
    public String toString() {
      return "login of " + user;
    }
  }

  /** The URIs of RFC 7064 and 7065, with a login before the host as in a URL. */
  private static final Pattern TEXT =
      Pattern.compile(
          "(?i)(stun|turns?):(?://)?(?:([^:\\s]{1,256}):(\\S{1,256})@)?([^@?\\s]{1,260})(?:\\?transport=(udp|tcp))?");

  private static final int PORT = 3478;
  private static final int TLS_PORT = 5349;

  /** Throws {@link IllegalArgumentException} with a sentence, which never holds the password. */
  public static IceServer parse(String text) {
    Matcher match = TEXT.matcher(text.strip());
    if (!match.matches()) {
      throw notAServer();
    }
    String scheme = match.group(1).toLowerCase(Locale.ROOT);
    boolean secure = scheme.equals("turns");
    boolean relays = !scheme.equals("stun");
    if (relays
        ? secure && "udp".equalsIgnoreCase(match.group(5))
        : match.group(2) != null || match.group(5) != null) {
      throw notAServer();
    }
    Transport plain = "tcp".equalsIgnoreCase(match.group(5)) ? Transport.TCP : Transport.UDP;
    return new IceServer(
        relays,
        secure ? Transport.TLS : plain,
        HostPort.parse(match.group(4), secure ? TLS_PORT : PORT).orElseThrow(IceServer::notAServer),
        Optional.ofNullable(match.group(2))
            .map(user -> new Login(unescape(user), unescape(match.group(3)))));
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
    return servers.stream()
        .map(
            server ->
                server.uri(
                    server
                        .login
                        .map(login -> escape(login.user()) + ":" + escape(login.password()) + "@")
                        .orElse("")))
        .collect(Collectors.joining(" "));
  }

  @Override
  public String toString() {
    return uri("");
  }

  private String uri(String beforeHost) {
    String scheme = transport == Transport.TLS ? "turns:" : relays ? "turn:" : "stun:";
    return scheme + beforeHost + address + (transport == Transport.TCP ? "?transport=tcp" : "");
  }

  private static String escape(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  /** A plus stands for itself, since generated passwords are often base64. */
  private static String unescape(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException quotesThePassword) {
      throw new IllegalArgumentException("In a relay's user name or password, write % as %25.");
    }
  }

  private static IllegalArgumentException notAServer() {
    return new IllegalArgumentException(
        "A server is written stun:HOST[:PORT], turn:USER:PASSWORD@HOST[:PORT][?transport=tcp] or turns:USER:PASSWORD@HOST[:PORT].");
  }
}
