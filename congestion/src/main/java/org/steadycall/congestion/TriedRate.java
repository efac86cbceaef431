package org.steadycall.congestion;

import static org.steadycall.congestion.units.DataRate.kbps;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.DataRate;

/**
 * Stops the rate from growing far past what was really sent. A still picture meets no queue, and
 * the first motion would go out at a rate that the path was never asked to carry.
 */
final class TriedRate implements Rule {
  /** An encoder that is only catching up with a raised target stays within this. */
  private static final double MOST_AHEAD = 1.9;

  /** One report can cover a single burst, so the sent rate is averaged over about two. */
  private static final double NEWEST_WEIGHT = 0.5;

  /** Reports leave out control messages, which at the lowest rates are half of what is sent. */
  private static final DataRate UNREPORTED = kbps(100);

  private @Nullable DataRate tried;

  @Override
  public DataRate amend(DataRate proposed, Step step) {
    DataRate sent = step.path().sent().atMost(step.rate());
    tried = tried == null ? sent : tried.plus(sent.minus(tried).times(NEWEST_WEIGHT));
    return proposed.atMost(tried.times(MOST_AHEAD).plus(UNREPORTED).atLeast(step.rate()));
  }
}
