package org.steadycall.media.playout;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** The delays with which the latest packets arrived. */
final class ArrivalDelays {
  /** A stream that jumps this far ahead has started anew. */
  private static final TimeDelta JUMP = seconds(3);

  /**
   * A stream's start is not typical: code is cold, and the sender is feeling for the link's rate.
   */
  private static final double SHARE_OF_STREAM_KEPT = 0.25;

  private record Sample(Timestamp at, TimeDelta lag) {}

  private final int most;
  private final TimeDelta longest;
  private final Deque<Sample> samples = new ArrayDeque<>();
  private long added;

  /** Keeps up to so many, for so long. */
  ArrivalDelays(int most, TimeDelta longest) {
    this.most = most;
    this.longest = longest;
  }

  static TimeDelta of(Timestamp time, TimeDelta position) {
    return time.minus(position).since(Timestamp.ZERO);
  }

  void add(TimeDelta position, Timestamp arrival) {
    TimeDelta lag = of(arrival, position);
    if (!samples.isEmpty() && samples.getLast().lag().minus(lag).abs().exceeds(JUMP)) {
      samples.clear();
    }
    samples.add(new Sample(arrival, lag));
    double kept = Math.min(most, 1 + ++added * SHARE_OF_STREAM_KEPT);
    while (samples.size() > kept || arrival.since(samples.getFirst().at()).exceeds(longest)) {
      samples.remove();
    }
  }

  /** The lag that this share of them came within. There must be one. */
  TimeDelta quantile(double share) {
    List<TimeDelta> sorted = samples.stream().map(Sample::lag).sorted().toList();
    return sorted.get((int) Math.ceil(share * (sorted.size() - 1)));
  }

  TimeDelta leastOfLast(int count) {
    return samples.stream()
        .skip(Math.max(0, samples.size() - count))
        .map(Sample::lag)
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }
}
