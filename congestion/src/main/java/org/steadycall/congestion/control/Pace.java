package org.steadycall.congestion.control;

import org.steadycall.congestion.units.DataRate;

/** The rate at which packets leave, as a multiple of the target. */
public final class Pace {
  /** At this multiple, a frame is out well before the next comes. */
  public static final double MIN = 1.5;

  /**
   * At this multiple, a frame is out in 4 ms. More would gain little, and punish a wrong estimate.
   */
  private static final double MAX = 8;

  private Pace() {}

  /**
   * Packets leave at the link's capacity, within bounds, so that voice does not wait behind them.
   */
  static DataRate of(DataRate rate, DataRate capacity) {
    return capacity.atLeast(rate.times(MIN)).atMost(rate.times(MAX));
  }
}
