package org.steadycall.app.stats;

import java.util.ArrayList;
import java.util.List;

/** One call's samples, in order of time. It is not thread-safe. */
public final class CallLog {
  /**
   * A quarter of an hour at 20 a second, in 5 MB. A longer call keeps every second one, and so on.
   */
  private static final int MAX_SAMPLES = 18_000;

  private List<Sample> samples = new ArrayList<>();
  private int stride = 1;
  private int skipped;

  public void add(Sample sample) {
    // The newest is always there, and gives way to the next unless it is one to keep.
    if (skipped > 0 && samples.get(samples.size() - 1).change().isEmpty()) {
      samples.remove(samples.size() - 1);
    }
    samples.add(sample);
    skipped = (skipped + 1) % stride;
    if (samples.size() > MAX_SAMPLES && skipped == 0) {
      thin();
    }
  }

  private void thin() {
    List<Sample> all = samples;
    samples = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      if (i % 2 == 0 || i == all.size() - 1 || !all.get(i).change().isEmpty()) {
        samples.add(all.get(i));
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
