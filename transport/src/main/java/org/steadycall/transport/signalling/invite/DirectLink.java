package org.steadycall.transport.signalling.invite;

import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.wire.HostPort;

/**
 * {@code https://HOST:PORT/call/TOKEN#FINGERPRINT}. The token admits the caller, and the
 * fingerprint pins the certificate of the one who is called.
 */
public record DirectLink(String host, int port, String token, Fingerprint fingerprint)
    implements CallLink {
  /**
   * Finds the link inside whatever was pasted with it. Both parts are base64url. The second stops
   * at its length, since a text field drops the line break before a next word.
   */
  private static final Pattern LINK =
      Pattern.compile(
          "(?i:https)://([^/\\s]{1,300}+)/call/([\\w-]*+)(?:\\?[^\\s#]{0,2000}+)?#?([\\w-]{0,43})");

  private static final int TOKEN_BYTES = 16;
  private static final int TOKEN_LENGTH = 22;
  private static final int FINGERPRINT_LENGTH = 43;

  public static String newToken(SecureRandom random) {
    var token = new byte[TOKEN_BYTES];
    random.nextBytes(token);
    return base64(token);
  }

  /** Whether this has the form of what {@link #newToken} makes. */
  public static boolean isToken(String text) {
    return text.matches("[\\w-]{" + TOKEN_LENGTH + "}");
  }

  /** Throws {@link IllegalArgumentException} with a sentence for the user. */
  public static DirectLink parse(String text) {
    Matcher match = LINK.matcher(text);
    Optional<HostPort> address =
        match.find() ? HostPort.parse(match.group(1), 443) : Optional.empty();
    if (address.isEmpty()) {
      throw new IllegalArgumentException(
          "That is not a Steadycall link, which starts with https:// or steadycall:// and has a # in it.");
    }
    Fingerprint fingerprint = readKeys(match.group(2), match.group(3));
    return new DirectLink(address.get().host(), address.get().port(), match.group(2), fingerprint);
  }

  /** Checks the two parts that every link has, and returns the second. */
  static Fingerprint readKeys(String token, String fingerprint) {
    if (token.length() != TOKEN_LENGTH || fingerprint.length() != FINGERPRINT_LENGTH) {
      throw cutShort();
    }
    return new Fingerprint(HexFormat.of().formatHex(Base64.getUrlDecoder().decode(fingerprint)));
  }

  static IllegalArgumentException cutShort() {
    return new IllegalArgumentException(
        "That link is cut short or altered; copy all of it, with the part after the #.");
  }

  /** The host and port, as in the link. */
  public String authority() {
    return new HostPort(host, port).toString();
  }

  public String path() {
    return "/call/" + token;
  }

  @Override
  public String link() {
    return "https://" + authority() + path() + "#" + base64(fingerprint.digest());
  }

  @Override
  public String toString() {
    return "invite to " + authority();
  }

  static String base64(byte[] data) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(data);
  }
}
