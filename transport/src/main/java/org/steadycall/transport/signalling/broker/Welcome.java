package org.steadycall.transport.signalling.broker;

import java.util.Base64;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.identity.KeyProof;
import org.steadycall.transport.wire.MalformedException;

/**
 * The host's reply to a greeting: its share of the key exchange, its proof, and under the new key
 * its name and servers.
 *
 * @param servers those that the caller may borrow, with spaces between
 */
record Welcome(KeyExchange.Keys keys, String name, String servers) {
  /** The body of the greeting. */
  String format(String hostShare, Identity host) {
    byte[] sealed = keys.toCaller().seal(name + "\n" + servers, Lobby.Greeting.WELCOME);
    return String.join(
        "\n",
        hostShare,
        KeyProof.of(host, keys.hostStatement()),
        Base64.getUrlEncoder().withoutPadding().encodeToString(sealed));
  }

  /** Throws unless it is from the holder of the pinned key, and for this very exchange. */
  static Welcome parse(String body, KeyExchange exchange, Fingerprint pinned)
      throws MalformedException {
    String[] lines = body.split("\n", 3);
    if (lines.length < 3) {
      throw new MalformedException("no key exchange");
    }
    KeyExchange.Keys keys = exchange.asCaller(lines[0]);
    if (!KeyProof.proves(lines[1], pinned, keys.hostStatement())) {
      throw new MalformedException("not signed by the link's key");
    }
    try {
      String text =
          keys.toCaller().open(Base64.getUrlDecoder().decode(lines[2]), Lobby.Greeting.WELCOME);
      int endOfName = text.indexOf('\n');
      return new Welcome(
          keys, text.substring(0, Math.max(0, endOfName)), text.substring(endOfName + 1));
    } catch (IllegalArgumentException e) {
      throw new MalformedException("not base64url");
    }
  }

  /** The servers may hold passwords. */
  @Override
  public String toString() {
    return "welcome";
  }
}
