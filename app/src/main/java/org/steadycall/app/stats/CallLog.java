package org.steadycall.app.stats;

import java.util.ArrayList;
import java.util.List;

/** One call's samples, in order of time. It is not thread-safe. */
public final class CallLog {
  /**
   * A quarter of an hour at 20 a second, in 5 MB. A longer call keeps every second one, and so on.
   */
  private static final int MAX_SAMPLES = 18_000;

  /** Half the last digit of a time in the statistics. */
  private static final double ROUNDING_SECONDS = 0.0005;

  private List<Sample> samples = new ArrayList<>();
  private int stride = 1;
  private int skipped;
  private double frozenSoFar;
  private double freezesSoFar;

  public void add(Sample sample) {
    // The newest is always there, and gives way to the next unless it is one to keep.
    if (skipped > 0 && samples.get(samples.size() - 1).change().isEmpty()) {
      samples.add(sample.absorbing(samples.remove(samples.size() - 1)));
    } else {
      samples.add(sample);
    }
    placeFreezes(sample);
    skipped = (skipped + 1) % stride;
    if (samples.size() > MAX_SAMPLES && skipped == 0) {
      thin();
    }
  }

  /**
   * The counts grow only once a gap is known to be a freeze, or in older statistics once it is
   * over. So what they have gained is laid backward from the newest sample, over the time that it
   * took.
   */
  private void placeFreezes(Sample newest) {
    if (newest.change().startsWith(Period.NEXT_CALL)) {
      frozenSoFar = freezesSoFar = 0;
    }
    double frozen = newest.get(Figure.FROZEN) + newest.get(Figure.PAUSED);
    double freezes = newest.get(Figure.FREEZES) + newest.get(Figure.PAUSES);
    if (Double.isNaN(frozen + freezes)) {
      return;
    }
    double left = Math.max(0, frozen - frozenSoFar);
    int at = samples.size() - 1;
    for (; ; at--) {
      double placed = Math.min(left, unfrozenIn(at));
      addTo(at, new Sample.Freezing(placed, 0));
      left -= placed;
      if (left < ROUNDING_SECONDS
          || at == 0
          || unfrozenIn(at - 1) < ROUNDING_SECONDS
          || !samples.get(at - 1).freezing().isKnown()) {
        break;
      }
    }
    addTo(at, new Sample.Freezing(0, Math.max(0, freezes - freezesSoFar)));
    frozenSoFar = frozen;
    freezesSoFar = freezes;
  }

  private double unfrozenIn(int index) {
    Sample sample = samples.get(index);
    double span = sample.seconds() - (index == 0 ? 0 : samples.get(index - 1).seconds());
    return Math.max(0, span - (sample.freezing().isKnown() ? sample.freezing().seconds() : 0));
  }

  private void addTo(int index, Sample.Freezing more) {
    Sample sample = samples.get(index);
    samples.set(index, sample.with(sample.freezing().plus(more)));
  }

  private void thin() {
    List<Sample> all = samples;
    samples = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      if (i % 2 == 0 || i == all.size() - 1 || !all.get(i).change().isEmpty()) {
        samples.add(all.get(i));
      } else {
        all.set(i + 1, all.get(i + 1).absorbing(all.get(i)));
      }
    }
    stride *= 2;
  }

  /** The time of the last sample. */
  public double seconds() {
    return samples.isEmpty() ? 0 : samples.get(samples.size() - 1).seconds();
  }

  public Stretch whole() {
    return new Stretch(List.copyOf(samples), 0);
  }

  public Stretch last(double seconds) {
    return between(seconds() - seconds, seconds());
  }

  /** After {@code from}, and up to {@code to}. */
  public Stretch between(double from, double to) {
    return new Stretch(
        List.copyOf(samples.subList(firstAfter(from), firstAfter(to))), Math.max(0, from));
  }

  private int firstAfter(double time) {
    int low = 0;
    for (int high = samples.size(); low < high; ) {
      int middle = (low + high) / 2;
      if (samples.get(middle).seconds() > time) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
