package org.steadycall.transport.wire;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host name or address with a port, written as in a URL. */
public record HostPort(String host, int port) {
  private static final Pattern TEXT =
      Pattern.compile("(?:\\[([0-9A-Fa-f:.]+)\\]|([A-Za-z0-9._-]+))(?::(\\d{1,5}))?");

  public static Optional<HostPort> parse(String text, int defaultPort) {
    Matcher match = TEXT.matcher(text);
    if (!match.matches()) {
      return Optional.empty();
    }
    String host = match.group(1) != null ? match.group(1) : match.group(2);
    int port = match.group(3) == null ? defaultPort : Integer.parseInt(match.group(3));
    return port >= 1 && port <= 0xffff ? Optional.of(new HostPort(host, port)) : Optional.empty();
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
