package org.steadycall.app.stats.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steadycall.app.stats.Direction;
import org.steadycall.app.stats.Metric;
import org.steadycall.app.stats.Period;
import org.steadycall.app.stats.Stretch;

/**
 * Two sets of periods, A and B, side by side.
 *
 * @param judged the directions that may owe their differences to what sets A and B apart
 */
public record Comparison(Side a, Side b, Set<Direction> judged) {
  /** What a tester weighs against each other, with what people see and hear first. */
  static final List<Metric> METRICS =
      List.of(
          Metric.SCREEN_DELAY_P50,
          Metric.VOICE_DELAY_P50,
          Metric.FROZEN_SHARE,
          Metric.VOICE_CONCEALED,
          Metric.PSNR,
          Metric.DELAY_MEAN,
          Metric.RECEIVED_RATE);

  /** The periods of one setting, or of one call. */
  public record Side(String name, List<Period> periods) {
    boolean wasTooBusy() {
      return Stretch.joined(periods.stream().map(Period::settled).toList()).wasTooBusy();
    }
  }

  /** Two calls. Either end may have had other settings, so both directions are judged. */
  static Comparison between(CallReport.Named first, CallReport.Named second) {
    List<Period> ofFirst = Period.of(first.call());
    List<Period> ofSecond = Period.of(second.call());
    List<String> knobs =
        Period.knobsThatDiffer(Stream.concat(ofFirst.stream(), ofSecond.stream()).toList());
    return new Comparison(
        sideOf(first.name(), ofFirst, knobs),
        sideOf(second.name(), ofSecond, knobs),
        EnumSet.allOf(Direction.class));
  }

  private static Side sideOf(String name, List<Period> periods, List<String> knobs) {
    List<String> settings =
        periods.stream().map(period -> period.describe(knobs)).distinct().toList();
    return new Side(settings.size() == 1 ? name + ", with " + settings.get(0) : name, periods);
  }

  /**
   * The last two settings that the call had, in the order in which they first came. Empty if it had
   * only one.
   */
  public static Optional<Comparison> within(List<Period> periods) {
    var latestFirst = new ArrayList<>(periods);
    Collections.reverse(latestFirst);
    List<Map<String, String>> lastTwo =
        latestFirst.stream().map(Period::settings).distinct().limit(2).toList();
    List<Period> chosen =
        periods.stream().filter(period -> lastTwo.contains(period.settings())).toList();
    List<String> knobs = Period.knobsThatDiffer(chosen);
    List<Side> sides =
        chosen.stream()
            .collect(
                Collectors.groupingBy(Period::settings, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(alike -> new Side(alike.get(0).describe(knobs), alike))
            .toList();
    return sides.size() < 2
        ? Optional.empty()
        : Optional.of(new Comparison(sides.get(0), sides.get(1), EnumSet.of(Direction.OUTGOING)));
  }

  /**
   * Those that both sides have. In a test call the two directions are one stream, which counts
   * once.
   */
  public List<Difference> differences() {
    boolean oneStream =
        Stream.concat(a.periods().stream(), b.periods().stream()).allMatch(Period::testCall);
    return Stream.concat(
            METRICS.stream().map(Metric::outgoing),
            METRICS.stream()
                .filter(metric -> metric.isOfPlayout() && !oneStream)
                .map(Metric::incoming))
        .map(
            measure ->
                new Difference(
                    measure, Estimate.of(measure, a.periods()), Estimate.of(measure, b.periods())))
        .filter(difference -> Double.isFinite(difference.amount()))
        .toList();
  }
}
