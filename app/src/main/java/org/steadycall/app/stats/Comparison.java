package org.steadycall.app.stats;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Two sets of periods, A and B, side by side. */
public record Comparison(Side a, Side b) {
  /** What a tester weighs against each other. */
  public static final List<Measure> MEASURES =
      List.of(
          Measure.DELAY_MEAN,
          Measure.SCREEN_DELAY_P50,
          Measure.RECEIVED_RATE,
          Measure.FROZEN_SHARE,
          Measure.PSNR);

  /** Many round trips, so that one block's figure says little of the next one's. */
  static final double BLOCK_SECONDS = 2;

  /** The periods of one setting, or of one call. */
  public record Side(String name, List<Period> periods) {}

  /**
   * A measure of all of a side's periods together, and its standard deviation from block to block.
   */
  public record Estimate(double value, double deviation, int blocks) {
    static Estimate of(Measure measure, Side side) {
      double[] values =
          side.periods().stream()
              .flatMap(period -> period.settled().blocks(BLOCK_SECONDS).stream())
              .mapToDouble(measure::of)
              .filter(Double::isFinite)
              .toArray();
      double mean = DoubleStream.of(values).average().orElse(Double.NaN);
      return new Estimate(
          measure.of(Stretch.joined(side.periods().stream().map(Period::settled).toList())),
          Math.sqrt(
              DoubleStream.of(values).map(value -> (value - mean) * (value - mean)).sum()
                  / (values.length - 1)),
          values.length);
    }

    double squaredError() {
      return deviation * deviation / blocks;
    }
  }

  /**
   * One measure of both.
   *
   * @param margin twice the standard error of the difference; not a number with only one block
   */
  public record Row(Measure measure, Estimate a, Estimate b, double difference, double margin) {
    public String differenceInWords() {
      return (difference > 0 ? "+" : "") + measure.format(difference, margin);
    }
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
        : Optional.of(new Comparison(sides.get(0), sides.get(1)));
  }

  public List<Row> rows() {
    return MEASURES.stream().map(this::row).toList();
  }

  private Row row(Measure measure) {
    Estimate ofA = Estimate.of(measure, a);
    Estimate ofB = Estimate.of(measure, b);
    return new Row(
        measure,
        ofA,
        ofB,
        ofB.value() - ofA.value(),
        2 * Math.sqrt(ofA.squaredError() + ofB.squaredError()));
  }
}
