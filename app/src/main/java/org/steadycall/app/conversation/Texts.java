package org.steadycall.app.conversation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;

/** Makes what people write, and the names of their files, safe to show and to use. */
public final class Texts {
  /** In code points. */
  public static final int MAX_MESSAGE = 4000;

  /** Leaves room for a number within the 255 bytes that file systems allow. */
  private static final int MAX_NAME_BYTES = 200;

  private Texts() {}

  /**
   * As {@link #clean}, for what this user has typed. Throws {@link IllegalArgumentException} with a
   * sentence.
   */
  public static String parseMessage(String typed) {
    if (typed.codePointCount(0, typed.length()) > MAX_MESSAGE) {
      throw new IllegalArgumentException(
          "A message has at most " + MAX_MESSAGE + " characters. Send a longer text as a file.");
    }
    return Optional.of(clean(typed))
        .filter(text -> !text.isBlank())
        .orElseThrow(() -> new IllegalArgumentException("The message is empty."));
  }

  /** With one kind of line break, and nothing that steers a terminal. */
  static String clean(String message) {
    return message
        .replaceAll("\\R", "\n")
        .replaceAll("[\\p{Cc}\\p{Cs}&&[^\\n\\t]]", "")
        .codePoints()
        .limit(MAX_MESSAGE)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }

  /**
   * A name with no folder, which every system takes, and which is neither hidden nor shown back to
   * front.
   */
  static String fileName(String offered) {
    String name =
        offered
            .substring(Math.max(offered.lastIndexOf('/'), offered.lastIndexOf('\\')) + 1)
            .replaceAll(
                "[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u061C\\u200E\\u200F\\u202A-\\u202E\\u2066-\\u2069]",
                "")
            .replaceAll("[<>:\"|?*]", "_");
    String extension = name.replaceFirst("^.*?(\\.[^.]{1,10})?$", "$1");
    var stem = new StringBuilder();
    int bytes = extension.getBytes(UTF_8).length;
    for (int codePoint :
        name.substring(0, name.length() - extension.length()).codePoints().toArray()) {
      bytes += Character.toString(codePoint).getBytes(UTF_8).length;
      if (bytes <= MAX_NAME_BYTES) {
        stem.appendCodePoint(codePoint);
      }
    }
    // Windows takes some names for devices, whatever follows them.
    String safe =
        (stem + extension)
            .replaceAll("^[.\\s]+|[.\\s]+$", "")
            .replaceFirst(
                "(?i)^(?=(con|prn|aux|nul|conin\\$|conout\\$|(com|lpt)[\\d¹²³]) *(\\.|$))", "_");
    return safe.isEmpty() ? "file" : safe;
  }
}
