package org.steadycall.congestion.clock;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayDeque;
import java.util.Deque;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** The base delay lately seen in one direction, and when the direction was last that quick. */
final class WindowedMinimum {
  /** A path that has grown longer is believed after this. It outlasts the wait between drains. */
  private static final TimeDelta MEMORY = seconds(120);

  private record Sample(Timestamp at, TimeDelta delay) {}

  /** Rising in time and in delay, so the first is the least. */
  private final Deque<Sample> candidates = new ArrayDeque<>();

  private Timestamp touchedAt;

  WindowedMinimum(Timestamp now, TimeDelta delay) {
    candidates.add(new Sample(now, delay));
    touchedAt = now;
  }

  TimeDelta delay() {
    return candidates.getFirst().delay();
  }

  Timestamp touchedAt() {
    return touchedAt;
  }

  void add(Timestamp now, TimeDelta delay, TimeDelta tolerance) {
    while (!candidates.isEmpty() && !delay.exceeds(candidates.getLast().delay())) {
      candidates.removeLast();
    }
    candidates.add(new Sample(now, delay));
    while (now.since(candidates.getFirst().at()).exceeds(MEMORY)) {
      candidates.removeFirst();
    }
    if (!delay.minus(delay()).exceeds(tolerance)) {
      touchedAt = now;
    }
  }
}
