package org.steadycall.app.stats.report;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import org.steadycall.app.stats.Direction;
import org.steadycall.app.stats.Measure;
import org.steadycall.app.stats.Metric;
import org.steadycall.text.Words;

/**
 * Chooses one link's threshold. It is the one with the least delay, unless another is steadier or
 * pays for its delay in picture. The automatic one is taken if it is no worse than that, since it
 * also suits other links.
 */
final class Recommendation {
  /** A decibel of picture is worth no more delay than this. */
  static final double MILLIS_PER_DECIBEL = 50;

  private static final Measure DELAY = Metric.SCREEN_DELAY_P50.outgoing();

  private Recommendation() {}

  /** A sentence. {@code thresholds} has the calls of each. */
  static String of(String link, List<Comparison.Side> thresholds) {
    List<Comparison.Side> quickestFirst =
        thresholds.stream()
            .filter(side -> Double.isFinite(delayOf(side)))
            .sorted(Comparator.comparingDouble(Recommendation::delayOf))
            .toList();
    if (quickestFirst.size() < 2) {
      return "On " + link + ", there are not two thresholds to choose between.";
    }
    if (quickestFirst.stream()
        .anyMatch(side -> Estimate.of(DELAY, side.periods()).blocks() < Difference.MIN_BLOCKS)) {
      return "On "
          + link
          + ", the calls were too short to choose a threshold by. Give each 10 s or more.";
    }
    Comparison.Side best = quickestFirst.get(0);
    for (Comparison.Side next : quickestFirst) {
      best = isWorthItsDelay(best, next) ? next : best;
    }
    for (Comparison.Side next : quickestFirst) {
      best = next.name().equals("auto") && verdict(next, best).wins(true).isEmpty() ? next : best;
    }
    Comparison.Side chosen = best;
    List<Comparison.Side> others =
        quickestFirst.stream().filter(side -> !side.equals(chosen)).toList();
    List<String> alike =
        others.stream()
            .filter(side -> verdict(chosen, side).wins(false).isEmpty())
            .map(Comparison.Side::name)
            .toList();
    String reason =
        others.stream()
            .filter(side -> !alike.contains(side.name()))
            .findFirst()
            .map(
                side ->
                    " Against "
                        + side.name()
                        + ", "
                        + Verdict.gains(verdict(chosen, side).wins(false))
                        + ".")
            .orElse("");
    return "On "
        + link
        + ", use threshold "
        + chosen.name()
        + "."
        + reason
        + (alike.isEmpty() ? "" : " It was not clearly better than " + Words.list(alike) + ".");
  }

  private static boolean isWorthItsDelay(Comparison.Side quicker, Comparison.Side slower) {
    Verdict verdict = verdict(quicker, slower);
    double cost = delayOf(slower) - delayOf(quicker);
    return verdict.wins(false).stream().noneMatch(Recommendation::isOfSteadiness)
        && verdict.wins(true).stream()
            .anyMatch(
                win ->
                    isOfSteadiness(win)
                        || (win.measure().metric() == Metric.PSNR
                            && win.amount() * MILLIS_PER_DECIBEL > cost));
  }

  private static boolean isOfSteadiness(Difference difference) {
    return difference.measure().metric() == Metric.FROZEN_SHARE
        || difference.measure().metric() == Metric.VOICE_CONCEALED;
  }

  private static Verdict verdict(Comparison.Side a, Comparison.Side b) {
    return new Verdict(new Comparison(a, b, EnumSet.of(Direction.OUTGOING)));
  }

  private static double delayOf(Comparison.Side side) {
    return Estimate.of(DELAY, side.periods()).value();
  }
}
