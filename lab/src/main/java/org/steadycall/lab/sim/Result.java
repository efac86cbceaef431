package org.steadycall.lab.sim;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.steadycall.congestion.units.TimeDelta;

/** A finished run. Its flows are in the scenario's order. */
public record Result(Scenario scenario, List<FlowResult> flows) {
  public FlowResult flow(int index) {
    return flows.get(index);
  }

  /** The flows that the scenario is about. */
  public List<FlowResult> foreground() {
    return flows.stream().filter(result -> !result.flow().background()).toList();
  }

  /**
   * Jain's index of the foreground flows: 1 if fair, down to 1/n. The span is cut wherever one
   * starts or stops, and the parts in which several run are averaged by their length. It is not a
   * number if there are none.
   */
  public double fairness(Span span) {
    List<TimeDelta> cuts =
        foreground().stream()
            .flatMap(result -> result.flow().activeIn(span).stream())
            .flatMap(active -> Stream.of(active.from(), active.to()))
            .distinct()
            .sorted(Comparator.comparingLong(TimeDelta::nanos))
            .toList();
    double weighted = 0;
    double seconds = 0;
    for (int i = 1; i < cuts.size(); i++) {
      var part = new Span(cuts.get(i - 1), cuts.get(i));
      double[] rates =
          foreground().stream()
              .filter(result -> result.flow().sendsThrough(part))
              .mapToDouble(result -> result.in(part).kbps())
              .toArray();
      double sum = Arrays.stream(rates).sum();
      if (rates.length > 1 && sum > 0) {
        weighted +=
            part.length().toSeconds()
                * sum
                * sum
                / (rates.length * Arrays.stream(rates).map(rate -> rate * rate).sum());
        seconds += part.length().toSeconds();
      }
    }
    return weighted / seconds;
  }

  public double fairness() {
    return fairness(scenario.scored());
  }
}
