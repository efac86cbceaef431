package org.steadycall.text;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Numbers and names as reports write them, whatever the machine's language. */
public final class Words {
  private Words() {}

  /** As {@link String#format}, with a dash for what is not a number. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be the module's only dependency.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values).replaceAll("\\bNaN\\b%?", "–");
  }

  /** With at most so many decimals, and no trailing zeros. Empty for what is not a number. */
  public static String number(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(Math.round(value * StrictMath.pow(10, decimals)), decimals)
            .stripTrailingZeros()
            .toPlainString()
        : "";
  }

  /** A size in decimal units, such as "2.5 MB". */
  public static String bytes(long count) {
    List<String> units = List.of("bytes", "kB", "MB", "GB", "TB");
    int unit = Math.min(units.size() - 1, (Long.toString(count).length() - 1) / 3);
    return number(count / StrictMath.pow(1000, unit), 1)
        + " "
        + (count == 1 ? "byte" : units.get(unit));
  }

  /** Whole numbers in a sentence: "1, 2 and 3". */
  public static <T> String list(List<T> items, ToDoubleFunction<T> figure) {
    return list(items.stream().map(item -> format("%.0f", figure.applyAsDouble(item))).toList());
  }

  /** There must be one at least. */
  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /**
   * Text for a CSV file. A spreadsheet would run one that starts like a formula, even after a
   * space, and may split at a tab or a semicolon.
   */
  public static String csvField(String text) {
    String safe =
        text.matches("(?s)([\\t\\r\\n]|[\\p{Z}\\p{C}]*+[=+\\-@＝＋－＠]).*") ? "'" + text : text;
    return safe.matches("[^,;\"\t\r\n]*") ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }

  /** A name that suits a file and a link. */
  public static String slug(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
  }

  public static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
