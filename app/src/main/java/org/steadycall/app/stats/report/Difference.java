package org.steadycall.app.stats.report;

import org.steadycall.app.stats.Measure;
import org.steadycall.app.stats.Metric;

/** One measure of A and of B, and whether they differ by more than chance. */
public record Difference(Measure measure, Estimate a, Estimate b) {
  /** With fewer blocks on a side, its scatter is not known. */
  static final int MIN_BLOCKS = 2;

  /**
   * The normal quantile for 99%. A verdict weighs five measures, and so is wrong about one time in
   * twenty.
   */
  private static final double Z = 2.576;

  /** B's value less A's. */
  public double amount() {
    return b.value() - a.value();
  }

  /**
   * How much of a difference chance could explain. It is not a number if a side is too short to
   * tell.
   */
  public double margin() {
    if (Math.min(a.blocks(), b.blocks()) < MIN_BLOCKS) {
      return Double.NaN;
    }
    // Student's quantile, by the first terms of its Cornish–Fisher expansion.
    double freedom = a.blocks() + b.blocks() - 2;
    double t =
        Z
            + (Math.pow(Z, 3) + Z) / (4 * freedom)
            + (5 * Math.pow(Z, 5) + 16 * Math.pow(Z, 3) + 3 * Z) / (96 * freedom * freedom);
    return Math.hypot(t * Math.sqrt(a.squaredError() + b.squaredError()), driftBetweenRuns());
  }

  public boolean isBeyondChance() {
    return Math.abs(amount()) > margin();
  }

  /** Whether B's value is the better one. */
  boolean favoursB() {
    return isBetterHigher() == (amount() > 0);
  }

  boolean isBetterHigher() {
    return measure.metric() == Metric.PSNR || measure.metric() == Metric.RECEIVED_RATE;
  }

  public String inWords() {
    return (amount() > 0 ? "+" : "") + measure.metric().format(amount(), margin());
  }

  /**
   * What two runs of one setting differ by from start to end, which no block of either shows: where
   * the voice's buffer has settled, say. A difference of this size is also too small to notice.
   */
  private double driftBetweenRuns() {
    double larger = Math.max(a.value(), b.value());
    return switch (measure.metric().term()) {
      case SCREEN_DELAY, ONE_WAY_DELAY -> Math.max(10, 0.1 * larger);
      case VOICE_DELAY -> Math.max(20, 0.15 * larger);
      case PICTURE_QUALITY -> 0.3;
      case FREEZE, CONCEALMENT -> 0.5;
      default -> 0.03 * larger;
    };
  }
}
