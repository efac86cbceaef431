package org.steadycall.congestion;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** One named departure from the law. None of them acts on a flow that rests at its equilibrium. */
interface Rule {
  /**
   * What a step starts from: the rate so far, the news from the path, and the law in force.
   *
   * @param automatic whether the threshold is ours to choose
   * @param idleDelay the most delay that the path shows with no queue of ours standing
   * @param span how much time the report stands for
   */
  record Step(
      DataRate rate,
      Feedback path,
      Law law,
      boolean automatic,
      TimeDelta idleDelay,
      TimeDelta span,
      Timestamp now) {
    /** Whether loss is more than the remains of one long past. */
    boolean isLossy() {
      return path.loss() > 0.005;
    }
  }

  DataRate amend(DataRate proposed, Step step);
}
