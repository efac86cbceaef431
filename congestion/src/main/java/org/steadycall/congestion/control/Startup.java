package org.steadycall.congestion.control;

import static org.steadycall.congestion.estimate.Scales.MAX_RANDOM_LOSS;
import static org.steadycall.congestion.estimate.Scales.SCATTER;
import static org.steadycall.congestion.estimate.Scales.SETTLING;
import static org.steadycall.congestion.estimate.Scales.SHORT_QUEUE;

import org.steadycall.congestion.estimate.PathEstimate;
import org.steadycall.congestion.law.PathReport;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/** Grows the rate while the link has room. The law alone adds only 8 kbit/s a step. */
final class Startup {
  /** The most growth in one response time: from 500 kbit/s to 2 Mbit/s in three. */
  private static final double MAX_GROWTH = 0.65;

  /** In mid-call, growth starts from nothing and rises by this much a second. */
  private static final double ACCELERATION = 0.3;

  /** The growth in one step while a queue is filled up to its aim. More would make it ring. */
  private static final double FILL = 0.1;

  /** The most that is taken back when fast growth has overshot the link. */
  private static final double MAX_OVERSHOOT = 0.25;

  private double growth = MAX_GROWTH;

  private TimeDelta roomFor = TimeDelta.ZERO;

  /** To be told of every step, in any state. */
  void observe(Step step) {
    roomFor = step.hasRoom() ? roomFor.plus(step.span()) : TimeDelta.ZERO;
  }

  /**
   * A full link shows a queue at least once in one and a half response times. Calls that share one
   * wait longer, since their own probes make room that they would all rush to fill.
   */
  boolean isWanted(Step step) {
    PathEstimate.CrossTraffic others = step.path().crossTraffic();
    boolean amongCalls =
        others.hasOtherCall() && (others.share() > 0.5 || !others.suspectsCompetitor());
    return roomFor.exceeds(amongCalls ? SETTLING : step.responseTime().times(1.5));
  }

  /** {@code fast} is for a link whose rate is not known at all. */
  void begin(boolean fast) {
    growth = fast ? MAX_GROWTH : 0;
  }

  boolean isOver(Step step) {
    if (growth < MAX_GROWTH) {
      return !step.hasRoom();
    }
    // Until trains have measured the link, a frame's own crossing looks like a short queue.
    boolean queued = !step.isIdle() && step.path().capacity().isMeasured();
    return step.report().delayAbove(step.law().threshold()).exceeds(SHORT_QUEUE)
        || step.lostMoreThan(MAX_RANDOM_LOSS)
        || !step.leavesHeadroom()
        || (!step.hasRoom()
            && (queued || step.report().loss() > MAX_RANDOM_LOSS)
            && step.path().capacity().isUnder(step.rate().times(1 + FILL)));
  }

  /**
   * The rate to go on from. After fast growth, what arrives is the link's rate, as far as loss or a
   * queue shows that the link is full. Otherwise it only trails what was sent.
   */
  DataRate lastRate(Step step) {
    if (growth < MAX_GROWTH) {
      return step.byLaw();
    }
    PathReport report = step.report();
    double queue = report.delayAbove(step.law().threshold()).dividedBy(SHORT_QUEUE);
    double cut = MAX_OVERSHOOT * (report.loss() > 0 ? 1 : Math.min(1, queue));
    return step.byLaw().atMost(report.received().atLeast(step.rate().times(1 - cut)));
  }

  DataRate next(Step step) {
    if (step.isIdle()) {
      return grow(step);
    }
    growth = step.automatic() ? growth : 0;
    DataRate nearReceived = step.report().received().times(1 + SCATTER);
    if (growth == MAX_GROWTH) {
      return step.rate().times(1 + growth).atMost(nearReceived).atLeast(step.rate());
    }
    // The link is full, and only the queue is left to fill, up to the threshold.
    TimeDelta under = step.law().threshold().minus(step.report().delay());
    TimeDelta scale = step.automatic() ? SHORT_QUEUE.times(3) : step.report().roundTrip();
    double room = Math.max(0, Math.min(1, under.dividedBy(scale)));
    return step.byLaw().plus(step.rate().times(FILL * room));
  }

  /** The trains may underestimate the capacity, so the rate can still creep past it. */
  private DataRate grow(Step step) {
    PathEstimate path = step.path();
    double steps = growth == MAX_GROWTH ? 1 : step.span().dividedBy(step.responseTime());
    growth = Math.min(MAX_GROWTH, growth + ACCELERATION * step.span().toSeconds());
    DataRate grown = step.rate().times(1 + Math.min(MAX_GROWTH, growth * steps));
    if (path.capacity().isMeasured()) {
      grown = grown.atMost(path.linkRate().atLeast(step.rate().times(1 + FILL / 2)));
    }
    return grown.atLeast(step.byLaw());
  }
}
