package org.steadycall.app.stats.report;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steadycall.app.stats.Measure;
import org.steadycall.app.stats.Period;
import org.steadycall.app.stats.Stretch;

/**
 * A measure of some periods together, and how far another such run might differ.
 *
 * @param squaredError the variance of the value itself
 * @param blocks how many stretches of about two seconds that is judged from
 */
public record Estimate(double value, double squaredError, int blocks) {
  /** Many round trips, so that a block's figure is more than one report's. */
  static final double BLOCK_SECONDS = 2;

  /** A few blocks can show a higher correlation by chance. */
  private static final double MAX_CORRELATION = 0.6;

  /**
   * Blocks may be alike because they are of one period, so the periods' own scatter counts if it is
   * larger.
   */
  static Estimate of(Measure measure, List<Period> periods) {
    List<Stretch> settled = periods.stream().map(Period::settled).toList();
    double[] blocks =
        valuesOf(
            measure, settled.stream().flatMap(stretch -> stretch.blocks(BLOCK_SECONDS).stream()));
    double[] wholes = valuesOf(measure, settled.stream());
    double correlation = correlationOf(blocks);
    double withinPeriods =
        covariance(blocks, 0) / blocks.length * (1 + correlation) / (1 - correlation);
    double betweenPeriods = wholes.length < 2 ? 0 : covariance(wholes, 0) / wholes.length;
    return new Estimate(
        measure.of(Stretch.joined(settled)),
        Math.max(withinPeriods, betweenPeriods),
        blocks.length);
  }

  /**
   * Of each block with the next. Measured against their own mean, n blocks show about 1/n too
   * little.
   */
  private static double correlationOf(double[] blocks) {
    double variance = covariance(blocks, 0);
    return variance > 0
        ? Math.min(
            MAX_CORRELATION, Math.max(0, covariance(blocks, 1) / variance) + 1.0 / blocks.length)
        : 0;
  }

  private static double[] valuesOf(Measure measure, Stream<Stretch> stretches) {
    return stretches.mapToDouble(measure::of).filter(Double::isFinite).toArray();
  }

  /** Of each value with the one so many places later. At none, it is their variance. */
  private static double covariance(double[] values, int places) {
    double mean = DoubleStream.of(values).average().orElse(Double.NaN);
    return IntStream.range(places, values.length)
            .mapToDouble(i -> (values[i] - mean) * (values[i - places] - mean))
            .sum()
        / (values.length - 1);
  }
}
