package org.steadycall.congestion.control;

import static java.util.Objects.requireNonNull;
import static org.steadycall.congestion.estimate.Scales.WINDOW;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.estimate.PathEstimate;
import org.steadycall.congestion.estimate.PathEstimator;
import org.steadycall.congestion.sender.State;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** Moves the rate once for each report, by the law or as its {@link State} says. */
final class StateMachine {
  /**
   * Beside a competitor the rate grows by this share a second, as TCP needs a few losses to make
   * room.
   */
  private static final double COMPETING_GROWTH = 0.7;

  /** TCP goes on at a shortfall of up to this share. */
  private static final double TCP_SHORTFALL = 0.125;

  private final PathEstimator estimator;
  private final BaseDelayProbe probe;
  private final Startup startup = new Startup();
  private State state = State.STARTUP;
  private @Nullable Recovery recovery;
  private boolean automatic;

  /** How much has been lost or queued beside a competitor, beyond what TCP would stand. */
  private TimeDelta overload = TimeDelta.ZERO;

  StateMachine(PathEstimator estimator) {
    this.estimator = estimator;
    probe = new BaseDelayProbe(estimator);
  }

  State state() {
    return state;
  }

  /** A threshold that the user has fixed is kept to, whatever that costs. */
  Competition competition() {
    PathEstimate.CrossTraffic others = estimator.estimate().crossTraffic();
    if (automatic && others.hasCompetitor()) {
      return Competition.CERTAIN;
    }
    return automatic && others.suspectsCompetitor() && !others.hasOtherCall()
        ? Competition.SUSPECTED
        : Competition.NONE;
  }

  private boolean isCompeting() {
    return competition() == Competition.CERTAIN;
  }

  /** The share of the rate that may be sent just now, which is less in a probe. */
  double shareAt(Timestamp now) {
    return state == State.PROBE ? probe.shareAt(now) : 1;
  }

  /** Searches for the link's rate as a new call does. */
  void startOver() {
    startup.begin(true);
    state = State.STARTUP;
  }

  /** Takes one step, and returns the new rate. */
  DataRate onReport(Step step, Timestamp now) {
    automatic = step.automatic();
    startup.observe(step);
    if (state != State.PROBE && isCompeting()) {
      state = State.COMPETING;
    }
    DataRate next =
        state != State.RECOVERY && !isCompeting() && step.isOverloaded()
            ? beginRecovery(step)
            : switch (state) {
              case STARTUP -> inStartup(step);
              case STEADY -> inSteady(step);
              case PROBE -> inProbe(step);
              case COMPETING -> inCompeting(step);
              case RECOVERY -> inRecovery(step, requireNonNull(recovery));
            };
    onFeedback(now);
    return step.withHeadroom(step.path().appLimit().cap(next).atLeast(next.atMost(step.rate())));
  }

  /** Probes begin and end on any feedback, since they cannot wait for a long path's reports. */
  void onFeedback(Timestamp now) {
    if (state == State.PROBE) {
      switch (probe.evaluate()) {
        case NOT_YET -> {}
        case LONGER_ROUTE -> startOver();
        case EMPTIED, NEARLY_EMPTIED, STOOD, UNCLEAR ->
            state = isCompeting() ? State.COMPETING : State.STEADY;
      }
    }
    if (state != State.PROBE
        && state != State.RECOVERY
        && probe.isDue(!automatic || isCompeting())) {
      probe.begin(now);
      state = State.PROBE;
    }
  }

  private DataRate inStartup(Step step) {
    if (startup.isOver(step)) {
      state = State.STEADY;
      return startup.lastRate(step);
    }
    return startup.next(step);
  }

  private DataRate inSteady(Step step) {
    if (startup.isWanted(step)) {
      startup.begin(false);
      state = State.STARTUP;
    }
    return step.byLaw();
  }

  /** The draining queue would read as room to grow, so only loss moves the rate. */
  private DataRate inProbe(Step step) {
    return isCompeting() || step.report().loss() == 0
        ? step.rate()
        : step.byLaw().atMost(step.rate());
  }

  private DataRate inCompeting(Step step) {
    double shortfall = step.report().shortfall() - step.path().loss().random();
    overload = overload.plus(step.span().times(shortfall - TCP_SHORTFALL)).atLeast(TimeDelta.ZERO);
    if (overload.exceeds(WINDOW)) {
      // TCP would have backed off, so the others claim a share as we do, or the link is smaller
      // than it seems.
      overload = TimeDelta.ZERO;
      estimator.forgetCompetitor();
      state = State.STEADY;
      return step.byLaw();
    }
    if (!isCompeting() || step.path().queue().keepsEmptying()) {
      overload = TimeDelta.ZERO;
      estimator.onCompetitorQuiet();
      startOver();
      return step.rate();
    }
    return step.rate()
        .times(1 + COMPETING_GROWTH * step.span().toSeconds())
        .atMost(step.path().crossTraffic().fairShare().orElseThrow());
  }

  private DataRate beginRecovery(Step step) {
    recovery = new Recovery(step);
    state = State.RECOVERY;
    return recovery.rate(step);
  }

  private DataRate inRecovery(Step step, Recovery current) {
    current.observe(step);
    if (current.isDrained(step)) {
      state = State.STEADY;
      estimator.onQueueDrained();
      if (step.hasRoom()) {
        startOver();
      }
      return current.delivered();
    }
    if (current.isFutile(step)) {
      state = State.STEADY;
    }
    return current.rate(step);
  }
}
