package org.steadycall.congestion;

import static org.steadycall.congestion.Scales.LONG_QUEUE;
import static org.steadycall.congestion.Scales.MEMORY;
import static org.steadycall.congestion.Scales.OVERLOAD;
import static org.steadycall.congestion.Scales.SETTLING;
import static org.steadycall.congestion.Scales.SHORT_QUEUE;
import static org.steadycall.congestion.Scales.WINDOW;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * Does another flow use the link, and does it keep the queue full whatever we do?
 *
 * <p>Calls that share a link all probe when its queue has stood for a while, and so it empties. A
 * competitor such as TCP does not join in, and sooner or later overflows the buffer.
 */
final class CrossTrafficEstimator {
  /** So many probes outlast any call that is just starting. */
  private static final int FAILED_PROBES = 5;

  /** A new call upsets a queue for about this many times the base delay. */
  private static final double NEWCOMER_DELAYS = 30;

  /** Two overflows within the memory count as more than this. One may be a new call's doing. */
  private static final double REPEATED = 1.5;

  /** So small a share would take more calls than a home has. */
  private static final double STARVED = 0.1;

  /** Just under an equal share, so that calls which all claim theirs still let the queue drain. */
  private static final double CLAIM = 0.96;

  private final Mean share = new Mean(WINDOW);

  /** The inverse of the capacity, since noise makes huge rates but not huge times. */
  private final Mean bitTime = new Mean(SETTLING);

  private boolean competitor;
  private int failures;
  private int successes;
  private int calls = 1;
  private double overflows;
  private TimeDelta othersQueue = TimeDelta.ZERO;
  private TimeDelta overflowDelay = TimeDelta.ZERO;
  private TimeDelta sinceOverflow = MEMORY;
  private TimeDelta sinceCompetitor = MEMORY;
  private TimeDelta unsettledFor = TimeDelta.ZERO;

  /** {@code overflowed} is whether packets were lost behind a standing queue. */
  void add(Feedback report, DataRate capacity, boolean overflowed, TimeDelta span) {
    double newest = 1 / capacity.bitsPerSecond();
    // After a capacity drop the queue is everyone's, until they have all heard of it and drained
    // it.
    boolean dropped =
        report.sent().dividedBy(capacity) > STARVED
            && bitTime.value() > 0
            && bitTime.value() < newest * (1 - OVERLOAD) * (1 - OVERLOAD / 2);
    unsettledFor = dropped ? SETTLING.plus(report.roundTrip().times(4)) : unsettledFor.minus(span);
    bitTime.add(newest, span);
    share.add(
        Math.min(1, report.received().bitsPerSecond() * Math.max(bitTime.value(), newest)), span);
    sinceCompetitor = competitor ? TimeDelta.ZERO : sinceCompetitor.plus(span);
    sinceOverflow = sinceOverflow.plus(span);
    overflows *= StrictMath.exp(-span.dividedBy(MEMORY));
    if (overflowed && isShared()) {
      if (sinceOverflow.exceeds(WINDOW) && isSettled()) {
        overflows++;
        competitor |=
            hadCompetitor()
                || (overflows > REPEATED && share() < (failures > 0 ? OVERLOAD : STARVED));
      }
      sinceOverflow = TimeDelta.ZERO;
      overflowDelay = report.delay();
    }
  }

  /**
   * If probes keep emptying a link of which we have about half or a third, another call is on it.
   */
  void onProbeEmptiedQueue() {
    failures /= 2;
    if (++successes > FAILED_PROBES / 2 && !overflowedLately()) {
      calls = share() > OVERLOAD && share() < 0.5 + OVERLOAD / 2 ? 2 : 1;
    }
  }

  /** Long queues and overflows are not the way of calls, so with either, fewer failures will do. */
  void onProbeFailed(BaseDelayEstimator base, TimeDelta baseDelay) {
    TimeDelta others = base.standingQueue().times(1 - share());
    boolean keptLong =
        base.standingQueue().exceeds(LONG_QUEUE)
            && others.exceeds(othersQueue.times(1 - OVERLOAD / 2))
            && base.standingFor().exceeds(baseDelay.times(NEWCOMER_DELAYS));
    int needed = hadCompetitor() ? 1 : keptLong ? 2 : overflows > REPEATED / 2 ? 3 : FAILED_PROBES;
    othersQueue = others;
    successes = 0;
    failures = isShared() && isSettled() ? failures + 1 : 0;
    competitor |= failures >= needed;
  }

  /** TCP can leave the queue empty for seconds after a loss, so it is soon believed again. */
  void onCompetitorQuiet() {
    competitor = false;
    failures = 0;
  }

  /** What looked like a competitor was none. */
  void forget() {
    onCompetitorQuiet();
    overflows = 0;
    sinceCompetitor = MEMORY;
  }

  /** The part of the capacity that reaches our receiver. */
  double share() {
    return share.value();
  }

  /** Meaningful only while a queue stands, since nobody fills an idle link. */
  boolean isShared() {
    return share() < 1 - OVERLOAD;
  }

  boolean suspectsCompetitor() {
    return failures > 0;
  }

  boolean hasCompetitor() {
    return competitor;
  }

  boolean overflowedLately() {
    return MEMORY.exceeds(sinceOverflow);
  }

  /** Whether the buffer is about as full as when it last overflowed. */
  boolean nearsOverflow(Feedback report) {
    return overflowedLately()
        && report.delay().exceeds(overflowDelay.minus(report.roundTrip().times(OVERLOAD / 2)));
  }

  /**
   * What a call with under half of the link adds to its automatic threshold. Without it, a few
   * milliseconds of difference between two calls' estimates would split a fast link unevenly.
   */
  TimeDelta fairnessMargin() {
    return SHORT_QUEUE.times(Math.max(0, Math.min(1, (0.5 + OVERLOAD / 2 - share()) / OVERLOAD)));
  }

  /** An equal share for each call that was on the link before, and for the competitor. */
  DataRate fairShare() {
    return new DataRate(CLAIM / bitTime.value() / (calls + 1));
  }

  private boolean hadCompetitor() {
    return MEMORY.exceeds(sinceCompetitor);
  }

  private boolean isSettled() {
    return !unsettledFor.exceeds(TimeDelta.ZERO);
  }
}
