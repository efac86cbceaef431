package org.steadycall.app.stats;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** One call's samples, in order of time. It is not thread-safe. */
public final class CallLog {
  /**
   * A quarter of an hour at 20 a second, in 10 MB. A longer call keeps every second one, and so on.
   */
  private static final int MAX_SAMPLES = 18_000;

  /** Half the last digit of a time in the statistics. */
  private static final double ROUNDING_SECONDS = 0.0005;

  private List<Sample> samples = new ArrayList<>();
  private int stride = 1;
  private int skipped;

  /** Each direction's running counts, as of the last sample that had them. */
  private final Map<Direction, Map<Gain, Double>> counts = new EnumMap<>(Direction.class);

  public void add(Sample sample) {
    // The newest is always there, and gives way to the next unless it is one to keep.
    if (skipped > 0 && samples.get(samples.size() - 1).change().isEmpty()) {
      samples.add(sample.absorbing(samples.remove(samples.size() - 1)));
    } else {
      samples.add(sample);
    }
    if (sample.change().startsWith(Period.NEXT_CALL)) {
      counts.clear();
    }
    for (Direction direction : Direction.values()) {
      placeFreezes(sample, direction);
      addTo(
          samples.size() - 1,
          direction,
          Gain.SAMPLES,
          gain(direction, Gain.SAMPLES, sample.get(Figure.SAMPLES.in(direction))));
      addTo(
          samples.size() - 1,
          direction,
          Gain.CONCEALED,
          gain(direction, Gain.CONCEALED, sample.get(Figure.CONCEALED.in(direction))));
    }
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
  private void placeFreezes(Sample newest, Direction direction) {
    double left =
        gain(
            direction,
            Gain.FROZEN,
            newest.get(Figure.FROZEN.in(direction)) + newest.get(Figure.PAUSED.in(direction)));
    double begun =
        gain(
            direction,
            Gain.FREEZES,
            newest.get(Figure.FREEZES.in(direction)) + newest.get(Figure.PAUSES.in(direction)));
    if (Double.isNaN(left + begun)) {
      return;
    }
    int at = samples.size() - 1;
    for (; ; at--) {
      double placed = Math.min(left, unfrozenIn(at, direction));
      addTo(at, direction, Gain.FROZEN, placed);
      addTo(at, direction, Gain.FREEZES, 0);
      left -= placed;
      // The other side's reports stop in an outage, so what they then tell of lies where nothing
      // was known.
      if (left < ROUNDING_SECONDS
          || at == 0
          || (direction == Direction.INCOMING
              && (unfrozenIn(at - 1, direction) < ROUNDING_SECONDS
                  || Double.isNaN(samples.get(at - 1).gain(direction, Gain.FROZEN))))) {
        break;
      }
    }
    addTo(at, direction, Gain.FREEZES, begun);
  }

  /** By how much a count has risen since it was last known. */
  private double gain(Direction direction, Gain gain, double count) {
    if (Double.isNaN(count)) {
      return count;
    }
    Double before =
        counts.computeIfAbsent(direction, any -> new EnumMap<>(Gain.class)).put(gain, count);
    return Math.max(0, count - (before == null ? 0 : before));
  }

  private double unfrozenIn(int index, Direction direction) {
    Sample sample = samples.get(index);
    double span = sample.seconds() - (index == 0 ? 0 : samples.get(index - 1).seconds());
    double frozen = sample.gain(direction, Gain.FROZEN);
    return Math.max(0, span - (Double.isNaN(frozen) ? 0 : frozen));
  }

  private void addTo(int index, Direction direction, Gain gain, double more) {
    if (!Double.isNaN(more)) {
      samples.set(index, samples.get(index).plus(direction, gain, more));
    }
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
