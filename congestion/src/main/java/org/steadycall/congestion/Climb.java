package org.steadycall.congestion;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/** Grows ever faster for as long as no queue shows, so that a link that has grown is soon found. */
final class Climb implements Rule {
  /** Feedback and the encoder take a round trip and this to answer a change. */
  private static final TimeDelta ANSWER = millis(25);

  /** A full link shows a queue at least once in this many answers. */
  private static final double PATIENCE = 1.5;

  /** Growth in each answer rises by this much a second. Slower paths thus overshoot no further. */
  private static final double ACCELERATION = 0.3;

  private static final double MOST_GROWTH = 0.6;

  private TimeDelta idleFor = TimeDelta.ZERO;

  @Override
  public DataRate amend(DataRate proposed, Step step) {
    Feedback path = step.path();
    boolean idle = !path.delay().exceeds(step.idleDelay()) && !step.isLossy();
    idleFor = idle ? idleFor.plus(step.span()) : TimeDelta.ZERO;
    TimeDelta answer = path.roundTrip().atLeast(step.span()).plus(ANSWER);
    double growth =
        ACCELERATION * idleFor.minus(answer.times(PATIENCE)).atLeast(TimeDelta.ZERO).toSeconds();
    return proposed.plus(
        step.rate().times(Math.min(MOST_GROWTH, growth) * step.span().dividedBy(answer)));
  }
}
