package org.steadycall.congestion;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * Keeps a picture on a call that starts during a download. {@link Neighbour} cannot: such a call
 * never had the link to itself, and takes the bottom of the download's queue for the path. Each
 * rise of that queue then costs it rate, down to nothing.
 */
final class Foothold implements Rule {
  /** Of the most that the link has carried for us. So the queue still leaves with the download. */
  private static final double SHARE = 0.55;

  /** Enough for a small picture, and too little to take from other calls. */
  private static final DataRate MOST = kbps(300);

  /**
   * The call is starved under this share of the foothold. If that is the link's own doing, holding
   * overloads it so plainly that we soon let go.
   */
  private static final double STARVED = 0.6;

  private static final TimeDelta PATIENCE = seconds(2);

  /** A download's losses stay under this share, but for bursts. */
  private static final double SHORTFALL = 0.2;

  /** The link has shrunk when this much sending has been lost or queued beyond that share. */
  private static final TimeDelta MOST_BEHIND = seconds(0.3);

  /** A call that reaches this rate, or does without the foothold this long, has found room. */
  private static final DataRate ROOMY = kbps(1000);

  private static final TimeDelta SETTLED = seconds(10);

  private DataRate carried = DataRate.ZERO;
  private TimeDelta starvedFor = TimeDelta.ZERO;
  private TimeDelta freeFor = TimeDelta.ZERO;
  private TimeDelta behind = TimeDelta.ZERO;

  boolean isHolding() {
    return starvedFor.exceeds(PATIENCE) && !isOver();
  }

  @Override
  public DataRate amend(DataRate proposed, Step step) {
    if (isOver()) {
      return proposed;
    }
    Feedback path = step.path();
    carried = carried.atLeast(path.received().atMost(step.rate()));
    DataRate foothold = carried.times(SHARE).atMost(MOST);
    boolean needed = step.automatic() && foothold.exceeds(proposed);
    freeFor = needed ? TimeDelta.ZERO : freeFor.plus(step.span());
    if (isHolding()) {
      behind = behind.plus(step.span().times(path.shortfall() - SHORTFALL)).atLeast(TimeDelta.ZERO);
    } else if (needed && foothold.times(STARVED).exceeds(proposed)) {
      starvedFor = starvedFor.plus(step.span());
    }
    return needed && isHolding() ? foothold : proposed;
  }

  private boolean isOver() {
    return carried.exceeds(ROOMY) || freeFor.exceeds(SETTLED) || behind.exceeds(MOST_BEHIND);
  }
}
