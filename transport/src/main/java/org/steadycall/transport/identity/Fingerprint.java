package org.steadycall.transport.identity;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The SHA-256 of a certificate, in lower-case hex. */
public record Fingerprint(String hex) {
  private static final Pattern IN_SDP =
      Pattern.compile("(?i)sha-256 +(\\p{XDigit}{2}(?::\\p{XDigit}{2}){31})");

  public static Fingerprint of(byte[] certificate) {
    try {
      return new Fingerprint(
          HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(certificate)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java platform has SHA-256.", e);
    }
  }

  /** Empty unless the text is 64 hex digits, in either case. */
  public static Optional<Fingerprint> fromHex(String text) {
    return Optional.of(text)
        .filter(hex -> hex.matches("\\p{XDigit}{64}"))
        .map(hex -> new Fingerprint(hex.toLowerCase(Locale.ROOT)));
  }

  /** Empty for another hash function, or a value that is not one (RFC 8122, section 5). */
  public static Optional<Fingerprint> fromSdp(String attribute) {
    Matcher match = IN_SDP.matcher(attribute);
    return match.matches()
        ? Optional.of(new Fingerprint(match.group(1).replace(":", "").toLowerCase(Locale.ROOT)))
        : Optional.empty();
  }

  public String toSdp() {
    return "sha-256 " + HexFormat.ofDelimiter(":").withUpperCase().formatHex(digest());
  }

  public byte[] digest() {
    return HexFormat.of().parseHex(hex);
  }
}
