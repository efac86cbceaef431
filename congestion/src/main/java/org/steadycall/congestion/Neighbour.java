package org.steadycall.congestion;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * Takes back about half of the link while the queue is someone else's, such as a download's.
 *
 * <p>A queue of our own drains when we slow down. One that stands although we have given up most of
 * our rate is not ours, and yielding further would shorten nothing. Since only half is taken, the
 * queue empties as soon as its owner leaves, and flows that all do this cannot keep it up.
 */
final class Neighbour implements Rule {
  /** Further above the threshold than our own swings stay. */
  private static final TimeDelta STANDING = millis(30);

  /**
   * On a low-capacity link the law itself keeps a long queue, so the queue must be this much
   * longer.
   */
  private static final TimeDelta UNEXPLAINED = millis(25);

  /** How long the queue must stand, in time and in round trips. */
  private static final TimeDelta PATIENCE = seconds(2);

  private static final double PATIENT_ROUND_TRIPS = 8;

  /** A download's queue dips after each of its losses, and is back within this. */
  private static final TimeDelta TROUGH = seconds(3);

  /** With this much of what we had back, the queue has gone for good. */
  private static final double REGAINED = 0.8;

  /** Of what we had before the queue came: how far we must have yielded, and what we take back. */
  private static final double YIELDED = 0.4;

  private static final double SHARE = 0.55;

  /**
   * The law drains a long queue slowly, so one cut to this share of what arrives settles whose it
   * is.
   */
  private static final double TRIAL = 0.65;

  /** A mean surplus within this is a queue that neither drains nor grows. */
  private static final double LEVEL = 0.08;

  /** With a mean surplus above this, the link itself has shrunk. */
  private static final double OVERLOAD = 0.2;

  /** A share of the rate, each second. TCP needs a few losses to make room. */
  private static final double GROWTH = 0.7;

  private final Mean had = new Mean(seconds(2));
  private final Mean surplus = new Mean(seconds(1));
  private final Mean surplusWhileSharing = new Mean(seconds(4));
  private TimeDelta stoodFor = TimeDelta.ZERO;
  private TimeDelta goneFor = TimeDelta.ZERO;
  private boolean tried;
  private boolean sharing;

  boolean isSharing() {
    return sharing;
  }

  @Override
  public DataRate amend(DataRate proposed, Step step) {
    Feedback path = step.path();
    surplus.add(Math.min(1, path.surplus()), step.span());
    surplusWhileSharing.add(sharing ? Math.min(1, path.surplus()) : 0, step.span());
    double got = step.rate().atMost(path.received()).bitsPerSecond();
    // A threshold that the user has fixed is kept to, whatever that costs.
    boolean standing =
        step.automatic() && path.delayAbove(step.law().threshold()).exceeds(STANDING);
    goneFor = standing ? TimeDelta.ZERO : goneFor.plus(step.span());
    boolean dip =
        sharing && step.automatic() && TROUGH.exceeds(goneFor) && got < REGAINED * had.value();
    if (!(standing || dip) || (sharing && surplusWhileSharing.value() > OVERLOAD)) {
      had.add(got, standing ? seconds(2) : step.span());
      stoodFor = TimeDelta.ZERO;
      sharing = tried = false;
      return proposed;
    }
    stoodFor = stoodFor.plus(step.span());
    TimeDelta patience = PATIENCE.atLeast(path.roundTrip().times(PATIENT_ROUND_TRIPS));
    boolean unexplained =
        path.delayAbove(step.law().restingDelay(step.rate(), path)).exceeds(UNEXPLAINED);
    var before = new DataRate(had.value());
    sharing |=
        unexplained
            && stoodFor.exceeds(patience)
            && before.times(YIELDED).exceeds(step.rate())
            && Math.abs(surplus.value()) < LEVEL;
    if (sharing) {
      return proposed.atLeast(
          before.times(SHARE).atMost(step.rate().times(1 + GROWTH * step.span().toSeconds())));
    }
    if (unexplained && !tried && stoodFor.exceeds(patience.times(0.4))) {
      tried = true;
      return proposed.atMost(path.received().times(TRIAL));
    }
    return proposed;
  }
}
