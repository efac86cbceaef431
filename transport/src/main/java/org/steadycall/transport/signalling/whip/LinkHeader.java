package org.steadycall.transport.signalling.whip;

import java.util.List;
import java.util.stream.Collectors;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.connection.servers.Login;

/** The servers that a caller may borrow, as WHIP names them (RFC 9725, section 4.6). */
final class LinkHeader {
  private LinkHeader() {}

  /** A server whose login a header cannot hold is left out. */
  static String of(List<IceServer> servers) {
    return servers.stream()
        .map(
            server ->
                "<"
                    + server
                    + ">; rel=\"ice-server\""
                    + server.login().map(LinkHeader::parameters).orElse(""))
        .filter(link -> link.matches("[ -~]*"))
        .collect(Collectors.joining(", "));
  }

  private static String parameters(Login login) {
    return "; username=" + quoted(login.user()) + "; credential=" + quoted(login.password());
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
