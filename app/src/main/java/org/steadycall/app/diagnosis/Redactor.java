package org.steadycall.app.diagnosis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.steadycall.media.MediaException;

/** Takes links, keys, passwords and names out of text that is bound for the log. Thread-safe. */
final class Redactor {
  private static final String MARK = "[...]";

  /** A shorter word would be found inside many others. */
  private static final int MIN_SECRET = 3;

  /**
   * In order: whatever is quoted, links and logins, paths, addresses, keys, hosts and file names.
   */
  private static final Pattern PRIVATE =
      Pattern.compile(
          String.join(
              "|",
              "\".*\"",
              "(?<!\\w)'[^']*'",
              "(?i:\\b(https?|wss?|mqtts?|steadycall|stuns?|turns?|file)):\\S+",
              "\\S+@\\S+",
              "\\S*(/(?!s\\b)|\\\\)\\S*",
              "(?i:\\b\\d+(\\.\\d+){3}(:\\d+)?|\\[?(?=\\S*::|(\\S*:){3})[0-9a-f:]{3,}\\S*)",
              "(?=[\\w+=-]*\\d)[\\w+=-]{16,}|[\\w+=-]{22,}",
              "\\S+\\.[a-z]\\w{1,9}\\b(?!\\.\\w)(:\\d+)?"));

  /** These speak of code or of the system. Another exception's message may quote any input. */
  private static final List<Class<?>> QUOTABLE =
      List.of(
          MediaException.class,
          IOException.class,
          Error.class,
          NullPointerException.class,
          IndexOutOfBoundsException.class);

  private static final int MAX_FRAMES = 30;
  private static final int MAX_CAUSES = 5;
  private static final int MAX_LENGTH = 1000;

  private final Set<String> secrets = ConcurrentHashMap.newKeySet();

  void hide(String secret) {
    if (secret.length() >= MIN_SECRET) {
      secrets.add(secret);
    }
  }

  /** The result is one line. */
  String clean(String text) {
    String left = text.replaceAll("\\p{Cntrl}+", " ");
    for (String secret :
        secrets.stream().sorted(Comparator.comparing(String::length).reversed()).toList()) {
      left = left.replaceAll("(?<!\\p{L})" + Pattern.quote(secret) + "(?!\\p{L})", MARK);
    }
    return PRIVATE.matcher(left.substring(0, Math.min(MAX_LENGTH, left.length()))).replaceAll(MARK);
  }

  List<String> stackTrace(Throwable failure) {
    var lines = new ArrayList<String>();
    for (Throwable cause :
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSES).toList()) {
      boolean quotable =
          cause.getMessage() != null && QUOTABLE.stream().anyMatch(type -> type.isInstance(cause));
      lines.add(
          "  "
              + cause.getClass().getName()
              + (quotable ? ": " + clean(String.valueOf(cause.getMessage())) : ""));
      Stream.of(cause.getStackTrace())
          .limit(MAX_FRAMES)
          .forEach(frame -> lines.add("    at " + frame));
    }
    return lines;
  }
}
