package org.steadycall.lab.input;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.link.Buffer;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.link.Steps;
import org.steadycall.lab.rate.Source;
import org.steadycall.text.Quantity;

/** The values that both files and flags take, with their limits. A bare number suits only flags. */
public record Readings(boolean bareNumbers) {
  public static final Readings IN_FILES = new Readings(false);
  public static final Readings AFTER_FLAGS = new Readings(true);

  public static final DataRate MAX_RATE = mbps(1000);
  static final int MAX_FLOWS = 200;

  private static final double MAX_MILLIS = 10_000;
  private static final double MAX_SECONDS = 86_400;
  private static final double MAX_BURST = 10_000;
  private static final int MAX_PACKETS = 100_000;

  /** A comma between digits belongs to a number, unless it is plainly between two steps. */
  private static final Pattern LIST =
      Pattern.compile("\\s*(?:;|(?<!\\d),|,(?!\\d)|,(?=[\\d.]+@))\\s*");

  private static final Pattern AT = Pattern.compile("(?i)\\s*(?:@|\\bat\\b|\\bfrom\\b)\\s*");

  private static final Pattern EVERY = Pattern.compile("(?i)\\s*\\bevery\\b\\s*");

  public DataRate rate(String text) {
    return kbps(of(Quantity.RATE).parse(text, 1, MAX_RATE.toKbps()));
  }

  /** One rate, or a list such as "1 Mbps, 2.5 Mbps at 40 s". */
  public Steps steps(String text) {
    var steps = new ArrayList<Steps.Step>();
    for (String item : list(text)) {
      String[] parts = AT.split(item, 2);
      if (parts.length == 1 && !steps.isEmpty()) {
        throw new IllegalArgumentException(
            "Say when \"" + item + "\" starts, as in \"2 Mbps at 40 s\".");
      }
      boolean outage = of(Quantity.RATE).parse(parts[0], 0, MAX_RATE.toKbps()) == 0;
      steps.add(
          new Steps.Step(
              parts.length == 1 ? TimeDelta.ZERO : moment(parts[1]),
              outage ? DataRate.ZERO : rate(parts[0])));
    }
    return new Steps(steps);
  }

  public TimeDelta delay(String text) {
    return millis(of(Quantity.DELAY).parse(text, 0, MAX_MILLIS));
  }

  public TimeDelta duration(String text) {
    return seconds(of(Quantity.TIME).parse(text, 1, MAX_SECONDS));
  }

  public TimeDelta moment(String text) {
    return seconds(of(Quantity.TIME).parse(text, 0, MAX_SECONDS));
  }

  /** From 0 to 1. */
  public double share(String text) {
    return of(Quantity.PERCENT).parse(text, 0, 100) / 100;
  }

  /** The mean number of packets lost in a row. */
  public double burst(String text) {
    return Quantity.PACKETS.parse(text, 1, MAX_BURST);
  }

  /** Such as "70 ms every 520 ms". */
  public LinkSpec.Stalls stalls(String text) {
    String[] parts = halves(text, EVERY, "70 ms every 520 ms");
    return new LinkSpec.Stalls(delay(parts[1]), delay(parts[0]));
  }

  /** Such as "70 ms at 12 s". */
  public LinkSpec.Reroute reroute(String text) {
    String[] parts = halves(text, AT, "70 ms at 12 s");
    return new LinkSpec.Reroute(moment(parts[1]), delay(parts[0]));
  }

  private static String[] halves(String text, Pattern between, String example) {
    String[] parts = between.split(text, -1);
    if (parts.length != 2) {
      throw new IllegalArgumentException(
          "\"" + text + "\" is not of the form \"" + example + "\".");
    }
    return parts;
  }

  /** A number of packets, or a time. */
  public Buffer buffer(String text) {
    return Quantity.DELAY.fits(text)
        ? new Buffer.Time(delay(text))
        : new Buffer.Packets((int) Quantity.PACKETS.parseWhole(text, 1, MAX_PACKETS));
  }

  public int flows(String text) {
    return (int) Quantity.NUMBER.parseWhole(text, 1, MAX_FLOWS);
  }

  public long seed(String text) {
    return Quantity.NUMBER.parseWhole(text, 0, 1_000_000_000_000_000L);
  }

  public Source source(String text) {
    return choice(text, Map.of("ideal", Source.IDEAL, "video", Source.VIDEO, "call", Source.CALL));
  }

  static List<String> list(String text) {
    return LIST.splitAsStream(text).toList();
  }

  static <T> T choice(String text, Map<String, T> choices) {
    T chosen = choices.get(text.toLowerCase(Locale.ROOT));
    if (chosen == null) {
      throw new IllegalArgumentException(
          "\""
              + text
              + "\" is not one of "
              + String.join(", ", new TreeSet<>(choices.keySet()))
              + ".");
    }
    return chosen;
  }

  private Quantity of(Quantity quantity) {
    return bareNumbers ? quantity.orBare() : quantity;
  }
}
