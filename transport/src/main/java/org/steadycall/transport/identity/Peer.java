package org.steadycall.transport.identity;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Who the other side says it is. The key is proved once the call connects; the name is only a
 * claim.
 *
 * @param guest whether it is a browser, whose key lasts for one call
 */
public record Peer(Optional<String> name, Fingerprint key, boolean guest) {
  private static final int MAX_CHARACTERS = 40;

  /** The longest emoji has ten code points, and a pile of accents has no use for more. */
  private static final int MAX_CODE_POINTS_EACH = 16;

  private static final Pattern CHARACTER = Pattern.compile("\\X");

  /** Controls, halves of a character, and what embeds, overrides or isolates a direction. */
  private static final String UNSAFE = "[\\p{Cc}\\p{Cs}\\u202A-\\u202E\\u2066-\\u2069]";

  /** Formats, variation selectors and Hangul's fillers. */
  private static final String INVISIBLE = "[\\p{Cf}\\u034F\\uFE00-\\uFE0F\\u115F\\u1160\\u3164]";

  public Peer(Optional<String> name, Fingerprint key) {
    this(name, key, false);
  }

  /**
   * A name as it was typed, on one short line, with nothing that steers a terminal or turns text
   * around. Empty if nothing of it can be seen.
   */
  public static Optional<String> cleanName(String text) {
    return Optional.of(charactersOf(text).limit(MAX_CHARACTERS).collect(joining()).strip())
        .filter(name -> !skeleton(name).isEmpty());
  }

  /**
   * The same for a name that this user types, which is refused with a sentence if it is too long.
   */
  public static Optional<String> parseName(String text) {
    if (charactersOf(text).count() > MAX_CHARACTERS) {
      throw new IllegalArgumentException("A name has at most " + MAX_CHARACTERS + " characters.");
    }
    return cleanName(text);
  }

  /** The first character, as a reader counts them. */
  public static String initialOf(String name) {
    return charactersOf(name).findFirst().orElse("");
  }

  /** Whether two names differ only in case, width, spacing or what cannot be seen. */
  public static boolean isSameName(String one, String other) {
    return skeleton(one).equalsIgnoreCase(skeleton(other));
  }

  private static Stream<String> charactersOf(String text) {
    String line =
        text.replaceAll("[\\t\\v]", " ").replaceAll(UNSAFE, "").replaceAll(" +", " ").strip();
    return CHARACTER
        .matcher(line)
        .results()
        .map(found -> found.group().codePoints().limit(MAX_CODE_POINTS_EACH).toArray())
        .map(codePoints -> new String(codePoints, 0, codePoints.length));
  }

  private static String skeleton(String name) {
    return Normalizer.normalize(name.replaceAll(INVISIBLE, ""), Normalizer.Form.NFKC)
        .replaceAll(INVISIBLE, "")
        .replaceAll("\\p{Z}+", " ")
        .strip();
  }
}
