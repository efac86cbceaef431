package org.steadycall.app.stats;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.steadycall.text.Words;

/**
 * A stretch of a call between two changes of settings.
 *
 * @param settings each knob's value in it
 * @param settled what is left of it once the controller has had time to follow the change
 */
public record Period(Map<String, String> settings, Stretch settled, boolean testCall) {
  static final String NEXT_CALL = "next call";

  /**
   * The rate and the queue follow a new threshold within this. A shorter period leaves out its
   * first half.
   */
  public static final double SETTLING_SECONDS = 5;

  /** Anything shorter is a step on the way to another setting. */
  private static final double MIN_SECONDS = 2;

  /** More than the program has. It bounds what a file can make each period hold. */
  private static final int MAX_KNOBS = 20;

  /** A link's value may hold commas too, but each of those is followed by a number. */
  private static final Pattern BETWEEN_KNOBS = Pattern.compile(", (?=[a-z-]+ )");

  /** The first release's statistics say only what is not as usual. */
  private static final String USUAL = "threshold auto, link off";

  /** Statistics say nothing of these until they change. */
  private static final String SWITCHES = "camera on, share off";

  public static List<Period> of(Stretch call) {
    var periods = new ArrayList<Period>();
    var settings = new LinkedHashMap<String, String>();
    List<Sample> samples = call.samples();
    int first = 0;
    for (int i = 0; i <= samples.size(); i++) {
      if (i == samples.size() || i == 0 || startsPeriod(samples.get(i))) {
        settle(samples.subList(first, i))
            .ifPresent(
                settled ->
                    periods.add(
                        new Period(new LinkedHashMap<>(settings), settled, call.isTestCall())));
        first = i;
        if (i < samples.size()) {
          apply(samples.get(i), i == 0, settings);
        }
      }
    }
    return periods;
  }

  /** The knobs that are not the same in all of these periods, or else the threshold. */
  public static List<String> knobsThatDiffer(List<Period> periods) {
    List<String> differing =
        periods.stream()
            .flatMap(period -> period.settings.keySet().stream())
            .distinct()
            .limit(MAX_KNOBS)
            .filter(
                knob -> periods.stream().map(period -> period.valueOf(knob)).distinct().count() > 1)
            .toList();
    return differing.isEmpty() ? List.of("threshold") : differing;
  }

  /** These knobs, as a script would set them. */
  public String describe(List<String> knobs) {
    return knobs.stream().map(knob -> knob + " " + valueOf(knob)).collect(Collectors.joining(", "));
  }

  public String span() {
    return Words.format("%.0f to %.0f s", settled.from(), settled.last(Figure.TIME));
  }

  /** Each knob's value, in the order of the text. */
  public static Map<String, String> parse(String settings) {
    var knobs = new LinkedHashMap<String, String>();
    BETWEEN_KNOBS
        .splitAsStream(settings)
        .map(knob -> knob.split(" ", 2))
        .filter(words -> words.length == 2)
        .forEach(words -> knobs.put(words[0], words[1]));
    return knobs;
  }

  public static Map<String, String> changedIn(Sample sample) {
    return parse(sample.change().replaceFirst("^" + NEXT_CALL + "(, )?", ""));
  }

  /** People mute all through a call, and the figures stay as they are. */
  private static Map<String, String> knobsChangedIn(Sample sample) {
    Map<String, String> knobs = changedIn(sample);
    knobs.remove("mute");
    return knobs;
  }

  private static boolean startsPeriod(Sample sample) {
    return !sample.change().isEmpty() && !sample.change().matches("mute \\w+");
  }

  private String valueOf(String knob) {
    return settings.getOrDefault(knob, "as usual");
  }

  private static void apply(Sample sample, boolean isFirst, Map<String, String> settings) {
    if (isFirst || sample.change().startsWith(NEXT_CALL)) {
      settings.clear();
      settings.putAll(parse(SWITCHES));
      settings.putAll(parse(sample.heading().map(Sample.Heading::settings).orElse(USUAL)));
    }

    knobsChangedIn(sample)
        .forEach(
            (knob, value) -> {
              if (settings.size() < MAX_KNOBS || settings.containsKey(knob)) {
                settings.put(knob, value);
              }
            });
  }

  private static Optional<Stretch> settle(List<Sample> samples) {
    double began = samples.isEmpty() ? 0 : samples.get(0).seconds();
    double length = samples.isEmpty() ? 0 : samples.get(samples.size() - 1).seconds() - began;
    double from = began + Math.min(SETTLING_SECONDS, length / 2);
    return length < MIN_SECONDS
        ? Optional.empty()
        : Optional.of(
            new Stretch(samples.stream().filter(sample -> sample.seconds() > from).toList(), from));
  }
}
