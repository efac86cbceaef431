package org.steadycall.transport.signalling.invite;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.identity.Fingerprint;

/**
 * {@code PAGE?broker=BROKER#SECRET.FINGERPRINT}, a link for calls across the internet. The secret
 * is the key to all that is said on the broker, and the fingerprint is of the one who is called.
 *
 * @param page where the guest page is hosted, if it is
 */
public record Meeting(
    Optional<String> page, BrokerAddress broker, String secret, Fingerprint fingerprint)
    implements CallLink {
  private static final String NO_PAGE = "steadycall://meet";

  private static final Pattern LINK =
      Pattern.compile(
          "[?&]broker=([^\\s#&]{1,1500}+)[^\\s#]{0,1500}+#?([\\w-]*+)\\.?([\\w-]{0,43})");

  /** A browser gives the camera only to a page that came over HTTPS, or from its own machine. */
  private static final Pattern PAGE =
      Pattern.compile(
          "(?i)(https://[^\\s/?#]+|http://(localhost|127\\.0\\.0\\.1)(:\\d+)?)(/[^\\s?#]*)?");

  /** Throws {@link IllegalArgumentException} with a sentence. */
  public static String parsePage(String text) {
    if (!PAGE.matcher(text.strip()).matches()) {
      throw new IllegalArgumentException(
          "The guest page is written https://HOST/PATH, with no ? or #.");
    }
    return text.strip();
  }

  /** The page is of no use to the app, and is not read. */
  static Optional<Meeting> find(String text) {
    Matcher match = LINK.matcher(text);
    if (!match.find()) {
      return Optional.empty();
    }
    Fingerprint fingerprint = Invite.readKeys(match.group(2), match.group(3));
    String broker = match.group(1).replaceAll("(?i)%3A", ":").replaceAll("(?i)%2F", "/");
    return Optional.of(
        new Meeting(Optional.empty(), BrokerAddress.parse(broker), match.group(2), fingerprint));
  }

  @Override
  public String link() {
    return page.orElse(NO_PAGE)
        + "?broker="
        + broker
        + "#"
        + secret
        + "."
        + Invite.base64(fingerprint.digest());
  }

  @Override
  public String toString() {
    return "meeting at " + broker;
  }
}
