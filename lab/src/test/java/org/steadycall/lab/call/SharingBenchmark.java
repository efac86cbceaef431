package org.steadycall.lab.call;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** Runs the cases of {@link Sharing} on a grid of links. Its argument is the seed. */
public final class SharingBenchmark {
  private record Outcome(String name, double figure) {}

  private final Map<String, DoubleSupplier> cases = new LinkedHashMap<>();

  private SharingBenchmark() {}

  public static void main(String[] args) {
    new SharingBenchmark().run(Long.parseLong(args[0]));
  }

  private void run(long seed) {
    for (Sharing link : grid(1000, 2500, 6000, 12_000)) {
      cases.put(link + ", CUBIC first", () -> link.shareBesideCubic(true, seed));
      cases.put(link + ", call first", () -> link.shareBesideCubic(false, seed));
    }
    runCases("Share beside CUBIC", 0.3, 0.65);

    for (Sharing link : grid(1000, 2000, 4000, 8000)) {
      cases.put(link.toString(), () -> link.latecomerFairness(seed));
    }
    runCases("Jain's index 20 s after a latecomer", 0.95, 1);

    for (Sharing link : grid(2500, 6000)) {
      for (int calls : List.of(2, 3, 5)) {
        cases.put(link + ", " + calls + " calls", () -> link.competingAmongCalls(calls, seed));
      }
    }
    runCases("Calls that competed with calls", 0, 0);

    for (Sharing link : grid(3000, 8000)) {
      for (double left : List.of(0.5, 0.2)) {
        cases.put(
            link + ", 1 call, " + left + " left", () -> link.competingAfterDrop(1, left, seed));
        cases.put(
            link + ", 2 calls, " + left + " left", () -> link.competingAfterDrop(2, left, seed));
      }
    }
    runCases("Calls that competed after a drop", 0, 0);

    for (Sharing link : grid(500, 2000, 20_000)) {
      for (int longer : List.of(20, 50, 150)) {
        cases.put(
            link + ", longer by " + longer + " ms", () -> link.secondsToFindRoute(longer, seed));
      }
    }
    runCases("Seconds to find a longer route", 0, 5);
  }

  private static List<Sharing> grid(int... rates) {
    var links = new ArrayList<Sharing>();
    for (int kbit : rates) {
      for (int delay : List.of(10, 25, 60)) {
        List.of(50, 100, 200, 500).forEach(buffer -> links.add(new Sharing(kbit, delay, buffer)));
      }
    }
    return links;
  }

  /** Prints the spread of the cases' figures, and each that is out of bounds. */
  private void runCases(String title, double low, double high) {
    List<Outcome> outcomes =
        List.copyOf(cases.entrySet()).parallelStream()
            .map(each -> new Outcome(each.getKey(), each.getValue().getAsDouble()))
            .toList();
    cases.clear();
    List<Outcome> outside =
        outcomes.stream().filter(each -> each.figure() < low || each.figure() > high).toList();
    double[] sorted = outcomes.stream().mapToDouble(Outcome::figure).sorted().toArray();
    System.out.printf(
        "%s: least %.3f, median %.3f, most %.3f; %d of %d outside %s to %s%n",
        title,
        sorted[0],
        sorted[sorted.length / 2],
        sorted[sorted.length - 1],
        outside.size(),
        sorted.length,
        low,
        high);
    outside.forEach(each -> System.out.printf("  %.3f on %s%n", each.figure(), each.name()));
  }
}
