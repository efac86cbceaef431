package org.steadycall.lab.sim;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How one flow fared.
 *
 * @param scored its figures while it ran in the scenario's scored span
 * @param delayP95 the 95th percentile of one-way delay in that span, in ms
 * @param frameDelayP95 the same from a frame's capture to its last packet; not a number without
 *     video
 * @param series its figures through the whole run, in even slices
 */
public record FlowResult(
    Flow flow, Figures scored, double delayP95, double frameDelayP95, List<Figures> series) {
  /** The slices that lie wholly in the span; if none does, those that reach into it. */
  public List<Figures> slicesIn(Span span) {
    List<Figures> inside = series.stream().filter(slice -> span.covers(slice.span())).toList();
    return inside.isEmpty()
        ? series.stream().filter(slice -> span.overlaps(slice.span())).toList()
        : inside;
  }

  public Figures in(Span span) {
    return slicesIn(span).stream().reduce(Figures::plus).orElseThrow();
  }

  /** The standard deviation of a figure from slice to slice, as a share of its mean. */
  public double swing(Span span, ToDoubleFunction<Figures> figure) {
    double[] values =
        slicesIn(span).stream().mapToDouble(figure).filter(Double::isFinite).toArray();
    double mean = Arrays.stream(values).average().orElse(Double.NaN);
    return Math.sqrt(
            Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(Double.NaN))
        / mean;
  }
}
