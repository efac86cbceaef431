package org.steadycall.lab.sim;

import java.util.Arrays;
import java.util.List;

/** A finished run. Its flows are in the scenario's order. */
public record Result(Scenario scenario, List<FlowResult> flows) {
  public FlowResult flow(int index) {
    return flows.get(index);
  }

  /** The flows that the scenario is about. */
  public List<FlowResult> foreground() {
    return flows.stream().filter(result -> !result.flow().background()).toList();
  }

  /** Jain's index of the foreground flows that sent in the span: 1 if fair, down to 1/n. */
  public double fairness(Span span) {
    double[] rates =
        foreground().stream()
            .map(flow -> flow.in(span))
            .filter(figures -> figures.sentKbps() > 0)
            .mapToDouble(Figures::kbps)
            .toArray();
    double sum = Arrays.stream(rates).sum();
    return sum * sum / (rates.length * Arrays.stream(rates).map(rate -> rate * rate).sum());
  }

  public double fairness() {
    return fairness(scenario.scored());
  }
}
