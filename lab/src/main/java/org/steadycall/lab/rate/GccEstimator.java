package org.steadycall.lab.rate;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayDeque;
import java.util.Deque;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** The receiver's half of {@link SimplifiedGcc}: sections 3.4 and 3.5 of the draft. */
final class GccEstimator {
  // The paper's γ, η and α.
  private static final TimeDelta THRESHOLD = millis(0.4);
  private static final double INCREASE = 1.2;
  private static final double DECREASE = 0.9;

  /** γ₂: how long over-use must last. Neither the draft nor the paper gives it. */
  private static final TimeDelta OVERUSE_TIME = millis(100);

  /** The short end of what the draft recommends for measuring the incoming rate. */
  private static final TimeDelta WINDOW = millis(500);

  private static final double MAX_ABOVE_INCOMING = 1.5;

  private enum Signal {
    OVERUSE,
    NORMAL,
    UNDERUSE
  }

  private enum State {
    INCREASE,
    DECREASE,
    HOLD
  }

  private record Arrival(DataSize size, TimeDelta delay, Timestamp at) {}

  private final Deque<Arrival> window = new ArrayDeque<>();
  private DataSize inWindow = DataSize.ZERO;
  private Timestamp calmAt = Timestamp.ZERO;
  private Signal signal = Signal.NORMAL;
  private State state = State.INCREASE;
  private DataRate estimate;
  private DataRate bestWhileDraining = DataRate.ZERO;

  GccEstimator(DataRate start) {
    estimate = start;
  }

  DataRate estimate() {
    return estimate;
  }

  /** Whether the estimate has just been cut, which the sender must hear at once. */
  boolean onPacket(DataSize size, Timestamp sentAt, Timestamp now) {
    TimeDelta delay = now.since(sentAt);
    TimeDelta growth = window.isEmpty() ? TimeDelta.ZERO : delay.minus(window.getLast().delay());
    window.add(new Arrival(size, delay, now));
    inWindow = inWindow.plus(size);
    while (now.since(window.getFirst().at()).exceeds(WINDOW)) {
      inWindow = inWindow.minus(window.remove().size());
    }

    Signal before = signal;
    signal = detect(growth, now);
    if (signal == Signal.UNDERUSE) {
      bestWhileDraining = bestWhileDraining.atLeast(incoming());
    }
    if (signal != before) {
      step();
    }
    return signal != before && signal == Signal.OVERUSE;
  }

  void onHeartbeat() {
    boolean wasIncreasing = state == State.INCREASE;
    step();
    if (wasIncreasing && state == State.INCREASE) {
      estimate = estimate.times(INCREASE).atMost(incoming().times(MAX_ABOVE_INCOMING));
    }
  }

  private Signal detect(TimeDelta growth, Timestamp now) {
    if (growth.exceeds(THRESHOLD)) {
      return now.since(calmAt).exceeds(OVERUSE_TIME) ? Signal.OVERUSE : Signal.NORMAL;
    }
    calmAt = now;
    return growth.abs().exceeds(THRESHOLD) ? Signal.UNDERUSE : Signal.NORMAL;
  }

  private void step() {
    state =
        switch (signal) {
          case OVERUSE -> State.DECREASE;
          case NORMAL -> state == State.DECREASE ? State.HOLD : State.INCREASE;
          case UNDERUSE -> State.HOLD;
        };
    if (state == State.DECREASE) {
      estimate = incoming().times(DECREASE);
    } else if (state == State.INCREASE && bestWhileDraining.exceeds(DataRate.ZERO)) {
      estimate = bestWhileDraining;
    }
    if (state != State.HOLD) {
      bestWhileDraining = DataRate.ZERO;
    }
  }

  private DataRate incoming() {
    return inWindow.per(WINDOW);
  }
}
