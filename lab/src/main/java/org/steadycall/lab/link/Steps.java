package org.steadycall.lab.link;

import static java.util.stream.Collectors.joining;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.text.Words;

/** A rate that changes at given times, or never. A step of zero is an outage. */
public final class Steps implements Capacity {
  /** A rate, which holds until the next step. */
  public record Step(TimeDelta from, DataRate rate) {}

  private final List<Step> steps;
  private final double[] bytesBeforeStep;

  public Steps(List<Step> steps) {
    if (steps.isEmpty() || !steps.get(0).from().equals(TimeDelta.ZERO)) {
      throw new IllegalArgumentException("The first rate must start at 0 s.");
    }
    if (!steps.get(steps.size() - 1).rate().exceeds(DataRate.ZERO)) {
      throw new IllegalArgumentException("The last rate must be above zero.");
    }
    this.steps = List.copyOf(steps);
    bytesBeforeStep = new double[steps.size()];
    for (int i = 1; i < steps.size(); i++) {
      if (!steps.get(i).from().exceeds(steps.get(i - 1).from())) {
        throw new IllegalArgumentException("Each rate must start later than the one before.");
      }
      bytesBeforeStep[i] = bytesBefore(i - 1, steps.get(i).from());
    }
  }

  public static Steps fixed(DataRate rate) {
    return new Steps(List.of(new Step(TimeDelta.ZERO, rate)));
  }

  public Steps then(DataRate rate, TimeDelta from) {
    return new Steps(Stream.concat(steps.stream(), Stream.of(new Step(from, rate))).toList());
  }

  public List<Step> steps() {
    return steps;
  }

  public DataRate at(TimeDelta time) {
    return steps.get(stepAt(time)).rate();
  }

  @Override
  public double bytesBefore(TimeDelta time) {
    return bytesBefore(stepAt(time), time);
  }

  private double bytesBefore(int index, TimeDelta time) {
    Step step = steps.get(index);
    return bytesBeforeStep[index]
        + step.rate().bitsPerSecond() / 8 * time.minus(step.from()).toSeconds();
  }

  @Override
  public TimeDelta timeOf(double bytes) {
    int index = lastStepWhere(i -> bytesBeforeStep[i] < bytes);
    Step step = steps.get(index);
    return step.from()
        .plus(seconds((bytes - bytesBeforeStep[index]) * 8 / step.rate().bitsPerSecond()));
  }

  /** In an outage, the buffer has the size that suits the rate to come. */
  @Override
  public DataRate nominalAt(TimeDelta time) {
    int index = stepAt(time);
    while (!steps.get(index).rate().exceeds(DataRate.ZERO)) {
      index++;
    }
    return steps.get(index).rate();
  }

  private int stepAt(TimeDelta time) {
    return lastStepWhere(i -> !steps.get(i).from().exceeds(time));
  }

  private int lastStepWhere(IntPredicate begun) {
    return Bisection.lastWhere(begun, steps.size());
  }

  @Override
  public String toString() {
    return steps.stream()
        .map(
            step ->
                step.rate()
                    + (step.from().equals(TimeDelta.ZERO)
                        ? ""
                        : " from " + Words.number(step.from().toSeconds(), 3) + " s"))
        .collect(joining(", "));
  }
}
