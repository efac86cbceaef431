package org.steadycall.transport.connection.servers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A user name and password for a relay or a broker. */
public record Login(String user, String password) {
  /**
   * The TURN REST API's user name is an expiry time, a colon and a name. Its password has no colon.
   */
  private static final Pattern TIME_LIMITED = Pattern.compile("(\\d{9,11}:.*):([^:]+)");

  private static final Pattern PLAIN = Pattern.compile("([^:]+):(.+)");

  /**
   * Reads {@code USER:PASSWORD}. Throws {@link IllegalArgumentException} with a sentence, which
   * never quotes it.
   */
  public static Login parse(String text) {
    Matcher match =
        Stream.of(TIME_LIMITED, PLAIN)
            .map(form -> form.matcher(text))
            .filter(Matcher::matches)
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException("A login is written USER:PASSWORD, before an @."));
    return new Login(unescape(match.group(1)), unescape(match.group(2)));
  }

  /** What {@link #parse} reads. */
  public String format() {
    return escape(user) + ":" + escape(password);
  }

  @Override
  public String toString() {
    return "login of " + user;
  }

  static String escape(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  /** A plus stands for itself, since generated passwords are often base64. */
  static String unescape(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException quotesThePassword) {
      throw new IllegalArgumentException("In a user name or password, write % as %25.");
    }
  }
}
