package org.steadycall.congestion.control;

import static org.steadycall.congestion.estimate.Scales.FRAME;
import static org.steadycall.congestion.estimate.Scales.MEMORY;
import static org.steadycall.congestion.estimate.Scales.SETTLING;
import static org.steadycall.congestion.estimate.Scales.SHORT_QUEUE;

import org.steadycall.congestion.estimate.PathEstimate;
import org.steadycall.congestion.estimate.PathEstimator;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Cuts the rate for a moment when the queue has stood for a while, and tells the estimators what
 * that did. If the queue empties, it was ours or that of other calls. If the delay does not move at
 * all, it is the route's own. Otherwise the queue is someone else's.
 */
final class BaseDelayProbe {
  /** Calls on one link all saw its queue empty at the same moment, so they all probe together. */
  private static final TimeDelta INTERVAL = PathEstimate.QUEUE_HISTORY;

  /** Long enough for the probes of calls on different paths to overlap. */
  private static final TimeDelta LENGTH = FRAME.times(6);

  /** The share of the rate that a deep probe leaves. Voice and the smallest frames still fit. */
  private static final double DEEP = 0.3;

  /** A probe that would have to leave less than this share is made a deep one. */
  private static final double SHALLOW = 0.75;

  /**
   * A call with less than this share probes deeply, so that a crowd of calls leaves the link idle.
   */
  private static final double DEEP_UNDER_SHARE = 0.4;

  /** What the feedback on a probe has shown. */
  enum Result {
    NOT_YET,
    EMPTIED,
    /** Our packets may all have met another call's frame, on a link that was idle in between. */
    NEARLY_EMPTIED,
    STOOD,
    LONGER_ROUTE,
    /** It looks like a longer route, but too little was cut to be sure. */
    UNCLEAR
  }

  private final PathEstimator estimator;
  private Result last = Result.EMPTIED;
  private Timestamp began = Timestamp.ZERO;
  private Timestamp cutUntil = Timestamp.ZERO;
  private double share = 1;

  BaseDelayProbe(PathEstimator estimator) {
    this.estimator = estimator;
  }

  /** {@code queueIsWanted} is true with a fixed threshold, and beside a competitor. */
  boolean isDue(boolean queueIsWanted) {
    PathEstimate path = estimator.estimate();
    TimeDelta sinceLast = path.queue().newestAt().since(cutUntil);
    if (INTERVAL.exceeds(path.queue().standingFor())) {
      return false;
    } else if (last == Result.UNCLEAR) {
      return true;
    } else if (queueIsWanted) {
      return path.crossTraffic().isShared()
          && sinceLast.exceeds(SETTLING)
          && path.queue().looksLikeLongerRoute();
    }
    // Mean delays seldom show an empty queue, so without packets a lone call probes seldom.
    boolean often = path.timing().perPacket() || path.crossTraffic().isShared();
    return (often && last == Result.STOOD) || sinceLast.exceeds(often ? INTERVAL : MEMORY);
  }

  /**
   * A first probe drains only the queue that is known, unless our share is too small for that. A
   * caller with reports alone looks at the rate once for each.
   */
  void begin(Timestamp now) {
    PathEstimate path = estimator.estimate();
    TimeDelta length = path.timing().perPacket() ? LENGTH : LENGTH.atLeast(path.report().period());
    double enough = 1 - path.queue().standing().plus(SHORT_QUEUE).dividedBy(length);
    boolean deep =
        last == Result.UNCLEAR
            || path.crossTraffic().suspectsCompetitor()
            || enough < SHALLOW
            || path.crossTraffic().share() < DEEP_UNDER_SHARE
            || path.queue().overflowedLately();
    share = deep ? DEEP : enough;
    began = now;
    cutUntil = now.plus(length);
  }

  /** The share of the rate that may be sent. */
  double shareAt(Timestamp now) {
    return now.isBefore(cutUntil) ? share : 1;
  }

  Result evaluate() {
    last = result(estimator.estimate().queue());
    switch (last) {
      case EMPTIED -> estimator.onProbeEmptiedQueue();
      case STOOD -> estimator.onProbeFailed();
      case LONGER_ROUTE -> estimator.onLongerRoute();
      case NEARLY_EMPTIED -> {
        if (share == DEEP) {
          estimator.onProbeFailed();
        }
      }
      case NOT_YET, UNCLEAR -> {}
    }
    return last;
  }

  private Result result(PathEstimate.Queue queue) {
    if (queue.newestAt().isBefore(cutUntil.plus(FRAME))) {
      return Result.NOT_YET;
    } else if (queue.newestAt().since(began).exceeds(queue.standingFor())) {
      return Result.EMPTIED;
    } else if (queue.looksLikeLongerRoute()) {
      return share == DEEP ? Result.LONGER_ROUTE : Result.UNCLEAR;
    }
    return SHORT_QUEUE.exceeds(queue.standing()) ? Result.NEARLY_EMPTIED : Result.STOOD;
  }
}
