package org.steadycall.congestion.estimate;

import org.steadycall.congestion.sender.PacketResult;

/** Do losses come alone, or in runs? */
final class BurstEstimator {
  /** A longer run is an outage or an overflow, which no parity could mend. */
  private static final int MAX_RUN = 8;

  /** The mean is of about this many runs. */
  private static final int RUNS = 32;

  private int lostInARow;
  private int runs;
  private double meanRun = 1;

  void add(PacketResult packet) {
    if (packet.arrivedAt().isEmpty()) {
      lostInARow++;
      return;
    }
    if (lostInARow > 0 && lostInARow <= MAX_RUN) {
      runs = Math.min(RUNS, runs + 1);
      meanRun += (lostInARow - meanRun) / (runs + 1);
    }
    lostInARow = 0;
  }

  /** The chance that the packet after a lost one is lost too, as in Gilbert's model. */
  double burstiness() {
    return 1 - 1 / meanRun;
  }
}
