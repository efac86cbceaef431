package org.steadycall.congestion.sender;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.TimeDelta;

/**
 * How much repair a call gets. A frame that FEC cannot mend waits a round trip for its
 * retransmission, so FEC is added until that wait is rare enough for its length.
 *
 * @param loss the share of packets that would be lost even if we sent less
 * @param nearOverflow whether a competitor is about to overflow the buffer
 */
public record Repair(double loss, boolean nearOverflow, TimeDelta roundTrip) {
  /** Near an overflow, frames get FEC as for this loss. */
  private static final double OVERFLOW_LOSS = 0.04;

  /** The mean wait a frame may have: a round trip of 80 ms for one frame in thirty. */
  private static final TimeDelta MEAN_WAIT = millis(2.7);

  /** FlexFEC's shortest mask covers this many packets. */
  private static final int MAX_BLOCK = 15;

  /** Concealment hides the loss of this share of the voice packets. */
  private static final double CONCEALABLE = 0.004;

  /** How many earlier packets each voice packet repeats. */
  public int voiceRedundancy() {
    return loss < CONCEALABLE ? 0 : loss * loss < CONCEALABLE ? 1 : 2;
  }

  /** Never more than one for every two packets, or the picture would pay too much. */
  public int fecPackets(int mediaPackets) {
    int fec = 0;
    while (fec < (mediaPackets + 1) / 2
        && roundTrip.times(chanceOfWaiting(mediaPackets, fec)).exceeds(MEAN_WAIT)) {
      fec++;
    }
    return fec;
  }

  /** The FEC for a frame of so many packets, as a share of them. */
  public double fecShare(int mediaPackets) {
    int block = Math.min(mediaPackets, MAX_BLOCK);
    return (double) fecPackets(block) / block;
  }

  private double chanceOfWaiting(int mediaPackets, int fec) {
    double risk = Math.max(loss, nearOverflow ? OVERFLOW_LOSS : 0);
    if (fec == 0) {
      return 1 - Math.pow(1 - risk, mediaPackets);
    }
    double each = (double) mediaPackets / fec;
    double mendable = Math.pow(1 - risk, each) * (1 + each * risk);
    return 1 - Math.pow(mendable, fec);
  }
}
