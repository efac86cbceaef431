package org.steadycall.transport.signalling.invite;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.steadycall.transport.identity.Fingerprint;

/** What one person sends another, to be called by. */
public sealed interface CallLink permits DirectLink, BrokerLink {
  /** Far more than a link and the message around it. */
  int MAX_PASTED = 100_000;

  /**
   * Finds a link in whatever was pasted with it. Throws {@link IllegalArgumentException} with a
   * sentence for the user.
   */
  static CallLink parse(String text) {
    String pasted = text.substring(0, Math.min(text.length(), MAX_PASTED));
    // Mail wraps a long line, and a reply puts a mark before each part.
    String joined = pasted.replaceAll("[\\r\\n][\\s>]*+", "");
    // Messengers escape the #, and link checkers escape the whole link inside one of their own.
    for (String reading : List.of(joined, pasted, unescaped(joined))) {
      try {
        return find(reading);
      } catch (IllegalArgumentException expected) {
        // The next reading may do, and the last one says what is wrong.
      }
    }
    return find(unescaped(unescaped(joined)));
  }

  /**
   * A link that the holder of a key gives as its own. An internet link must pin that key; a direct
   * one pins its site's certificate instead.
   */
  static Optional<CallLink> givenBy(Fingerprint key, String text) {
    try {
      return Optional.of(parse(text))
          .filter(link -> link instanceof DirectLink || link.fingerprint().equals(key));
    } catch (IllegalArgumentException ofALaterVersion) {
      return Optional.empty();
    }
  }

  private static CallLink find(String text) {
    return BrokerLink.find(text).map(CallLink.class::cast).orElseGet(() -> DirectLink.parse(text));
  }

  /** A link is ASCII, so escapes of other bytes are left as they are. */
  static String unescaped(String text) {
    return Pattern.compile("%([2-7]\\p{XDigit})")
        .matcher(text)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    Character.toString(Integer.parseInt(escape.group(1), 16))));
  }

  /** The whole link. It is a secret, and so {@code toString} does not give it. */
  String link();

  /** Of the certificate that the one who is called must show. */
  Fingerprint fingerprint();
}
