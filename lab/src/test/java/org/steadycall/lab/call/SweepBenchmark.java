package org.steadycall.lab.call;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/** Runs a call over many {@link RandomLink}s. Its arguments are the first seed and the count. */
public final class SweepBenchmark {
  private SweepBenchmark() {}

  public static void main(String[] args) {
    long first = Long.parseLong(args[0]);
    List<RandomLink.Outcome> outcomes =
        LongStream.range(first, first + Long.parseLong(args[1]))
            .parallel()
            .mapToObj(seed -> new RandomLink(seed).run())
            .toList();
    for (RandomLink.Outcome outcome : outcomes) {
      if (outcome.pause() > RandomLink.MAX_PAUSE_SECONDS
          || outcome.lateDrain() > RandomLink.MAX_LATE_DRAIN_SECONDS) {
        System.out.printf(
            "Paused %.1f s, drained %.1f s late on %s%n",
            outcome.pause(), outcome.lateDrain(), outcome.link());
      }
    }
    double[] pauses = sorted(outcomes, RandomLink.Outcome::pause);
    double[] drains =
        outcomes.stream()
            .flatMap(outcome -> outcome.lateDrains().stream())
            .mapToDouble(late -> late)
            .sorted()
            .toArray();
    printLimit("Pause with room for video", "links", pauses, RandomLink.MAX_PAUSE_SECONDS);
    printLimit(
        "Queue gone after the least possible", "drops", drains, RandomLink.MAX_LATE_DRAIN_SECONDS);
    printSpread("Share of the usable rate, %", sorted(outcomes, outcome -> 100 * outcome.used()));
    printSpread(
        "95th percentile of frame delay, ms", sorted(outcomes, RandomLink.Outcome::frameDelayP95));
  }

  private static double[] sorted(
      List<RandomLink.Outcome> outcomes, ToDoubleFunction<RandomLink.Outcome> figure) {
    return outcomes.stream().mapToDouble(figure).sorted().toArray();
  }

  private static void printLimit(String name, String cases, double[] sorted, double limit) {
    System.out.printf(
        "%s: over %.1f s on %d of %d %s; worst %.1f s%n",
        name,
        limit,
        Arrays.stream(sorted).filter(value -> value > limit).count(),
        sorted.length,
        cases,
        Arrays.stream(sorted).max().orElse(0));
  }

  private static void printSpread(String name, double[] sorted) {
    System.out.printf(
        "%s: 10th percentile %.0f, median %.0f, 90th %.0f%n",
        name,
        sorted[sorted.length / 10],
        sorted[sorted.length / 2],
        sorted[sorted.length * 9 / 10]);
  }
}
