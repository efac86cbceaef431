package org.steadycall.transport.signalling.invite;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.connection.servers.Login;
import org.steadycall.transport.identity.Fingerprint;

/**
 * {@code PAGE?broker=BROKER&broker=BROKER#SECRET.FINGERPRINT}, a link for calls across the
 * internet. The secret admits a caller, and the fingerprint is of the one who is called.
 *
 * @param page where the guest page is hosted, if it is
 */
public record BrokerLink(
    Optional<String> page, List<BrokerAddress> brokers, String secret, Fingerprint fingerprint)
    implements CallLink {
  private static final String NO_PAGE = "steadycall://meet";

  private static final Pattern LINK =
      Pattern.compile(
          "([?&]broker=[^\\s#]{1,5000}+)#?([\\w-]*+)\\.?([\\w-]{0,43})(?:&(?:amp;)?login=([\\w-]{0,8000}))?");

  private static final Pattern BROKER = Pattern.compile("[?&;]broker=([^&?]*)");

  /** A browser gives the camera only to a page that came over HTTPS, or from its own machine. */
  private static final Pattern PAGE =
      Pattern.compile(
          "(?i)(https://[^\\s/?#]+|http://(localhost|127\\.0\\.0\\.1)(:\\d+)?)(/[^\\s?#]*)?");

  public BrokerLink {
    brokers = BrokerAddress.limited(brokers);
  }

  /** Throws {@link IllegalArgumentException} with a sentence. */
  public static String parsePage(String text) {
    if (!PAGE.matcher(text.strip()).matches()) {
      throw new IllegalArgumentException(
          "The guest page is written https://HOST/PATH, with no ? or #.");
    }
    return text.strip();
  }

  /** The page is of no use to the app, and is not read. */
  static Optional<BrokerLink> find(String text) {
    Matcher match = LINK.matcher(text);
    if (!match.find()) {
      return Optional.empty();
    }
    Fingerprint fingerprint = DirectLink.readKeys(match.group(2), match.group(3));
    List<BrokerAddress> brokers =
        BROKER
            .matcher(match.group(1))
            .results()
            .map(found -> BrokerAddress.parse(CallLink.unescaped(found.group(1))))
            .toList();
    return Optional.of(
        new BrokerLink(
            Optional.empty(),
            match.group(4) == null ? brokers : withLogins(brokers, match.group(4)),
            match.group(2),
            fingerprint));
  }

  /** There is a line for each broker, so words that have run on after the last do no harm. */
  private static List<BrokerAddress> withLogins(List<BrokerAddress> brokers, String encoded) {
    byte[] whole = Base64.getUrlDecoder().decode(encoded.substring(0, encoded.length() / 4 * 4));
    String[] lines = new String(whole, UTF_8).split("\n", -1);
    if (lines.length <= brokers.size()) {
      throw DirectLink.cutShort();
    }
    return IntStream.range(0, brokers.size())
        .mapToObj(
            i ->
                brokers
                    .get(i)
                    .withLogin(
                        Optional.of(lines[i]).filter(line -> !line.isEmpty()).map(Login::parse)))
        .toList();
  }

  /** Whether the guest page can call it, wherever that page comes from. */
  public boolean suitsBrowsers() {
    return brokers.stream().anyMatch(BrokerAddress::suitsBrowsers);
  }

  @Override
  public String link() {
    return page.orElse(NO_PAGE)
        + brokers.stream()
            .map(broker -> "broker=" + broker)
            .collect(Collectors.joining("&", "?", "#"))
        + secret
        + "."
        + DirectLink.base64(fingerprint.digest())
        + logins();
  }

  /** They stand after the #, which a browser does not send to the page's host. */
  private String logins() {
    if (brokers.stream().allMatch(broker -> broker.login().isEmpty())) {
      return "";
    }
    String lines =
        brokers.stream()
            .map(broker -> broker.login().map(Login::format).orElse("") + "\n")
            .collect(Collectors.joining());
    return "&login="
        + DirectLink.base64(
            (lines + "\n".repeat(Math.floorMod(-lines.length(), 3))).getBytes(UTF_8));
  }

  @Override
  public String toString() {
    return "meeting at " + brokers;
  }
}
