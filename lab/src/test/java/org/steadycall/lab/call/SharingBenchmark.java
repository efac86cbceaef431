package org.steadycall.lab.call;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** Runs the cases of {@link Sharing} on a grid of links. Its argument is the seed. */
public final class SharingBenchmark {
  private record Case(String name, DoubleSupplier run) {}

  private record Outcome(String name, double figure) {}

  private SharingBenchmark() {}

  public static void main(String[] args) {
    long seed = Long.parseLong(args[0]);
    List<String> parts = List.of(args).subList(1, args.length);
    if (parts.isEmpty() || parts.contains("cubic")) {
      print(
          "Share beside CUBIC",
          0.3,
          0.65,
          grid(1000, 2500, 6000, 12_000)
              .flatMap(
                  link ->
                      Stream.of(true, false)
                          .map(
                              first ->
                                  new Case(
                                      link + (first ? ", CUBIC first" : ", call first"),
                                      () -> link.shareBesideCubic(first, seed)))));
    }
    if (parts.isEmpty() || parts.contains("latecomer")) {
      print(
          "Jain's index 20 s after a latecomer",
          0.95,
          1,
          grid(1000, 2000, 4000, 8000)
              .map(link -> new Case(link.toString(), () -> link.latecomerFairness(seed))));
    }
    if (parts.isEmpty() || parts.contains("calls")) {
      print(
          "Calls that competed with calls",
          0,
          0,
          grid(2500, 6000)
              .flatMap(
                  link ->
                      Stream.of(2, 3, 5)
                          .map(
                              calls ->
                                  new Case(
                                      link + ", " + calls + " calls",
                                      () -> link.competingAmongCalls(calls, seed)))));
    }
    if (parts.isEmpty() || parts.contains("drop")) {
      print(
          "Calls that competed after a drop",
          0,
          0,
          grid(3000, 8000)
              .flatMap(
                  link ->
                      Stream.of(1, 2)
                          .flatMap(
                              calls ->
                                  Stream.of(0.5, 0.2)
                                      .map(
                                          left ->
                                              new Case(
                                                  link + ", " + calls + " calls, " + left + " left",
                                                  () ->
                                                      link.competingAfterDrop(
                                                          calls, left, seed))))));
    }
    if (parts.isEmpty() || parts.contains("route")) {
      print(
          "Seconds to find a longer route",
          0,
          5,
          grid(500, 2000, 20_000)
              .flatMap(
                  link ->
                      Stream.of(20, 50, 150)
                          .map(
                              longer ->
                                  new Case(
                                      link + ", longer by " + longer + " ms",
                                      () -> link.secondsToFindRoute(longer, seed)))));
    }
  }

  private static Stream<Sharing> grid(Integer... rates) {
    return Stream.of(rates)
        .flatMap(
            kbit ->
                Stream.of(10, 25, 60)
                    .flatMap(
                        delay ->
                            Stream.of(50, 100, 200, 500)
                                .map(buffer -> new Sharing(kbit, delay, buffer))));
  }

  private static void print(String title, double low, double high, Stream<Case> cases) {
    List<Outcome> outcomes =
        cases.toList().parallelStream()
            .map(each -> new Outcome(each.name(), each.run().getAsDouble()))
            .toList();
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
