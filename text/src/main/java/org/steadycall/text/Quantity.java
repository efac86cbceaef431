package org.steadycall.text;

import static org.steadycall.text.Words.number;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A kind of value that people write with a unit, such as "2.5 Mbps" or "2500kbps". What cannot be
 * read throws {@link IllegalArgumentException}, with a sentence.
 */
public final class Quantity {
  /** In kbit/s. */
  public static final Quantity RATE =
      new Quantity(
          "a rate",
          "2.5 Mbps",
          "kbit/s",
          Map.of(
              "bps|bits?/s(ec)?",
              1e-3,
              "k(bps|b/s|bits?(/s(ec)?)?)?",
              1.0,
              "m(bps|b/s|bits?(/s(ec)?)?)?",
              1e3,
              "g(bps|b/s|bits?(/s(ec)?)?)?",
              1e6));

  private static final Map<String, Double> TIME_UNITS =
      Map.of(
          "ms|msecs?|milliseconds?",
          1.0,
          "s|secs?|seconds?",
          1e3,
          "mins?|minutes?",
          6e4,
          "h|hours?",
          3.6e6);

  /** In ms. */
  public static final Quantity DELAY = new Quantity("a time", "25 ms", "ms", TIME_UNITS);

  /** In seconds. */
  public static final Quantity TIME =
      new Quantity(
          "a time",
          "60 s",
          "s",
          TIME_UNITS.entrySet().stream()
              .collect(Collectors.toMap(Map.Entry::getKey, unit -> unit.getValue() / 1e3)));

  public static final Quantity PERCENT =
      new Quantity("a share", "2%", "%", Map.of("%|percent", 1.0));
  public static final Quantity PACKETS =
      new Quantity(
          "a number of packets", "100 packets", "packets", Map.of("|p|pkts?|packets?", 1.0));
  public static final Quantity NUMBER = new Quantity("a number", "3", "", Map.of("", 1.0));

  private static final Pattern FORM =
      Pattern.compile("([-+]?(?:\\d+(?:[.,]\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*(.*)");

  /** A thousand to some, and a decimal to others. */
  private static final Pattern DOUBTFUL = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  /** A capital B stands for bytes, and would be read eight times too low. */
  private static final Pattern BYTES = Pattern.compile("[kKMG]?B(ps|/s)");

  private final String kind;
  private final String example;
  private final String baseUnit;
  private final Map<String, Double> units;

  private Quantity(String kind, String example, String baseUnit, Map<String, Double> units) {
    this.kind = kind;
    this.example = example;
    this.baseUnit = baseUnit;
    this.units = units;
  }

  /** The same kind, where a bare number is in the base unit, as it is after a flag. */
  public Quantity orBare() {
    var more = new HashMap<>(units);
    more.put("", 1.0);
    return new Quantity(kind, example, baseUnit, more);
  }

  public double parse(String text, double least, double most) {
    Matcher form = FORM.matcher(text.strip());
    if (!form.matches()) {
      throw notUnderstood(text);
    }
    if (DOUBTFUL.matcher(form.group(1)).matches()) {
      throw new IllegalArgumentException(
          "\"" + form.group(1) + "\" can be read in two ways; use a point, or no separator.");
    }
    if (BYTES.matcher(form.group(2)).matches()) {
      throw new IllegalArgumentException(
          "\"" + text + "\" counts bytes; give bits, such as " + example + ".");
    }
    double number = Double.parseDouble(form.group(1).replace(',', '.'));
    String unit = form.group(2).toLowerCase(Locale.ROOT);
    double value =
        number == 0 && unit.isEmpty()
            ? 0
            : number * scaleOf(unit).orElseThrow(() -> notUnderstood(text));
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          ("\""
                      + text
                      + "\" is not from "
                      + number(least, 3)
                      + " to "
                      + number(most, 3)
                      + " "
                      + baseUnit)
                  .strip()
                  .replace(" %", "%")
              + ".");
    }
    return value;
  }

  public long parseWhole(String text, long least, long most) {
    double value = parse(text, (double) least, (double) most);
    if (value != Math.rint(value)) {
      throw new IllegalArgumentException("\"" + text + "\" is not a whole number.");
    }
    return (long) value;
  }

  /** Whether the text has a unit of this kind. */
  public boolean fits(String text) {
    Matcher form = FORM.matcher(text.strip());
    return form.matches() && scaleOf(form.group(2).toLowerCase(Locale.ROOT)).isPresent();
  }

  private Optional<Double> scaleOf(String unit) {
    return units.entrySet().stream()
        .filter(known -> unit.matches(known.getKey()))
        .map(Map.Entry::getValue)
        .findAny();
  }

  private IllegalArgumentException notUnderstood(String text) {
    return new IllegalArgumentException(
        "\""
            + text
            + "\" is not "
            + kind
            + (units.containsKey("") || baseUnit.equals("packets") ? "" : " with a unit")
            + ", such as "
            + example
            + ".");
  }
}
