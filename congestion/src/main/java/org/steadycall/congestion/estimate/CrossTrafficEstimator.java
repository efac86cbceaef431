package org.steadycall.congestion.estimate;

import static org.steadycall.congestion.estimate.Scales.LONG_QUEUE;
import static org.steadycall.congestion.estimate.Scales.MEMORY;
import static org.steadycall.congestion.estimate.Scales.OVERLOAD;
import static org.steadycall.congestion.estimate.Scales.SCATTER;
import static org.steadycall.congestion.estimate.Scales.SETTLING;
import static org.steadycall.congestion.estimate.Scales.SHORT_QUEUE;
import static org.steadycall.congestion.estimate.Scales.WINDOW;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.law.PathReport;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * Does another flow use the link, and does it keep the queue full whatever we do?
 *
 * <p>Calls that share a link all probe when its queue has stood for a while, and so it empties. A
 * competitor such as TCP does not join in, and sooner or later overflows the buffer. Failed probes
 * and overflows are the evidence for one. TCP's own losses can empty the queue too, but only calls
 * that probe together leave the link idle, and that clears the evidence.
 */
final class CrossTrafficEstimator {
  /** Calls seldom give this much evidence, and TCP behind a shallow buffer does in seconds. */
  private static final double PROOF = 8;

  /** The share of the evidence that is left after a probe has emptied the queue. */
  private static final double DOUBT = 0.93;

  /** A faster call is less likely to miss an empty queue, so its signs count in steps of this. */
  private static final DataRate RATE_PER_SIGN = kbps(500);

  /** A new call upsets a queue for about this many times the base delay. */
  private static final double NEWCOMER_DELAYS = 30;

  /** Just under an equal share, so that calls which all claim theirs still let the queue drain. */
  private static final double CLAIM = 0.98;

  /** Two calls split a link evenly enough if neither is further than this from a half. */
  private static final double UNEVENNESS = 0.125;

  /** A call with less than this share of the capacity has company. */
  private static final double SHARED_UNDER = 0.75;

  /** A call with a smaller share has too few trains to tell a drop in capacity from noise. */
  private static final double MEASURING_SHARE = 0.25;

  /** A call with more than this share has a fair one, whoever overflows the buffer. */
  private static final double SMALL_SHARE = 0.3;

  /** Signs count no more often than this, or a newcomer's first seconds would amount to proof. */
  private static final TimeDelta BETWEEN_SIGNS = millis(700);

  /** However fast the call, its signs count no more than this. */
  private static final double MAX_RATE_WEIGHT = 2.5;

  private final Mean share = new Mean(WINDOW);

  /** The inverse of the capacity, since noise makes huge rates but not huge times. */
  private final Mean bitTime = new Mean(SETTLING);

  private boolean competitor;
  private double evidence;
  private int emptiedInARow;
  private int calls = 1;
  private TimeDelta othersQueue = TimeDelta.ZERO;
  private TimeDelta sinceShared = TimeDelta.ZERO;
  private TimeDelta sinceSign = MEMORY;
  private TimeDelta sinceCall = MEMORY;
  private TimeDelta sinceCompetitor = MEMORY;
  private TimeDelta unsettledFor = TimeDelta.ZERO;

  void add(PathReport report, DataRate capacity, TimeDelta span) {
    double newest = 1 / capacity.bitsPerSecond();

    boolean dropped =
        report.sent().dividedBy(capacity) > MEASURING_SHARE
            && bitTime.value() > 0
            && bitTime.value() < newest * (1 - OVERLOAD) * (1 - SCATTER);
    // After a capacity drop the queue is everyone's, until they have all drained their part.
    unsettledFor = dropped ? SETTLING.plus(report.roundTrip().times(4)) : unsettledFor.minus(span);
    bitTime.add(newest, span);
    share.add(
        Math.min(1, report.received().bitsPerSecond() * Math.max(bitTime.value(), newest)), span);
    sinceCompetitor = competitor ? TimeDelta.ZERO : sinceCompetitor.plus(span);
    sinceShared = isShared() ? TimeDelta.ZERO : sinceShared.plus(span);
    sinceSign = sinceSign.plus(span);
    sinceCall = sinceCall.plus(span);
  }

  /** The buffer has begun to overflow behind a standing queue. */
  void onOverflow() {
    if (hadCompetitor() || share() < SMALL_SHARE) {
      addSign(hadCompetitor() ? PROOF : 1);
    }
  }

  void onLinkIdle() {
    evidence = 0;
  }

  /** If probes keep emptying a link of which we have about half, another call is on it. */
  void onProbeEmptiedQueue(boolean overflowedLately) {
    evidence *= DOUBT;
    sinceCall = isShared() ? TimeDelta.ZERO : sinceCall;
    if (++emptiedInARow > 2 && !overflowedLately) {
      calls = hasAboutHalf() ? 2 : 1;
    }
  }

  /** Calls do not keep a long queue, so one that outlasts two probes settles the matter. */
  void onProbeFailed(BaseDelayEstimator base, TimeDelta baseDelay) {
    TimeDelta queue = base.standingQueue();
    TimeDelta others = queue.times(1 - share());
    boolean keptLong =
        suspectsCompetitor()
            && queue.exceeds(LONG_QUEUE)
            && others.exceeds(othersQueue.times(1 - SCATTER))
            && base.standingFor().exceeds(baseDelay.times(NEWCOMER_DELAYS));
    othersQueue = others;
    emptiedInARow = 0;
    boolean returned = hadCompetitor() && queue.exceeds(SHORT_QUEUE);
    addSign(keptLong || returned ? PROOF : Math.min(PROOF / 2, queue.dividedBy(SHORT_QUEUE)));
  }

  /** TCP can leave the queue empty for seconds after a loss, so it is soon believed again. */
  void onCompetitorQuiet() {
    competitor = false;
    evidence = 0;
  }

  /** What looked like a competitor was none. */
  void forget() {
    onCompetitorQuiet();
    sinceCompetitor = MEMORY;
  }

  /** The part of the capacity that reaches our receiver. */
  double share() {
    return share.value();
  }

  /** Meaningful only while a queue stands, since nobody fills an idle link. */
  boolean isShared() {
    return share() < SHARED_UNDER;
  }

  /** A new call has not yet measured its share, and so does not know that it is alone. */
  boolean hasLongBeenAlone() {
    return sinceShared.exceeds(SETTLING);
  }

  /** Whether a probe has lately emptied a shared link, as it does beside another call. */
  boolean hasOtherCall() {
    return MEMORY.exceeds(sinceCall);
  }

  boolean suspectsCompetitor() {
    return evidence >= 1;
  }

  boolean hasCompetitor() {
    return competitor;
  }

  /**
   * What a call adds to its automatic threshold: a short queue for each halving of its share, up to
   * three. Without it, a few milliseconds between two calls' estimates would split a link unevenly.
   */
  TimeDelta fairnessMargin() {
    double halvings = StrictMath.log((0.5 + UNEVENNESS) / share()) / StrictMath.log(2);
    return SHORT_QUEUE.times(Math.max(0, Math.min(3, halvings)));
  }

  /** An equal share for each call that was on the link before, and for the competitor. */
  DataRate fairShare() {
    return new DataRate(CLAIM / bitTime.value() / (calls + 1));
  }

  /** A sign counts once at least, and more if it is {@code strong} or the call is fast. */
  private void addSign(double strong) {
    if (strong < PROOF && BETWEEN_SIGNS.exceeds(sinceSign)) {
      return;
    }
    sinceSign = TimeDelta.ZERO;
    double byRate = share() / bitTime.value() / RATE_PER_SIGN.bitsPerSecond();
    double weight = Math.max(Math.max(1, strong), Math.min(MAX_RATE_WEIGHT, byRate));
    evidence = isShared() && !unsettledFor.exceeds(TimeDelta.ZERO) ? evidence + weight : 0;
    competitor |= evidence >= PROOF;
  }

  private boolean hasAboutHalf() {
    return Math.abs(share() - 0.5) < UNEVENNESS;
  }

  private boolean hadCompetitor() {
    return MEMORY.exceeds(sinceCompetitor);
  }
}
