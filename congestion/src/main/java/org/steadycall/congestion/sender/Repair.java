package org.steadycall.congestion.sender;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.TimeDelta;

/**
 * How much repair a call gets. A frame that FEC cannot mend waits a round trip for its
 * retransmission, so FEC is added until that wait is rare enough for its length.
 *
 * @param loss the share of packets that would be lost even if we sent less
 * @param burstiness the chance that the packet after a lost one is lost too
 * @param nearOverflow whether a competitor is about to overflow the buffer
 */
public record Repair(double loss, double burstiness, boolean nearOverflow, TimeDelta roundTrip) {
  /** Near an overflow, frames get FEC as for this loss. */
  private static final double OVERFLOW_LOSS = 0.04;

  /** The mean wait a frame may have: a round trip of 80 ms for one frame in thirty. */
  private static final TimeDelta MEAN_WAIT = millis(2.7);

  /** With a longer round trip, the wait for a retransmission is seen as a freeze. */
  private static final TimeDelta FREEZE = millis(150);

  /** A freeze holds up every frame behind it, so it counts as this many waits. */
  private static final double FREEZE_WEIGHT = 5;

  /** Three frames at the usual rate, and little enough to be no freeze. */
  private static final TimeDelta LONG_SPAN = millis(80);

  private static final TimeDelta FRAME = millis(33);

  /** FlexFEC's shortest mask covers this many packets. */
  private static final int MAX_BLOCK = 15;

  /** At less loss than this, a retransmission is seldom both needed and lost. */
  private static final double RARE = 0.01;

  /** Concealment hides the loss of this share of the voice packets. */
  private static final double CONCEALABLE = 0.004;

  /** How many earlier packets each voice packet repeats. */
  public int voiceRedundancy() {
    return loss < CONCEALABLE ? 0 : loss * loss < CONCEALABLE ? 1 : 2;
  }

  /**
   * How long a packet may wait for the FEC that covers it. Where a retransmission would freeze the
   * picture, frames share their FEC, which then mends longer bursts at the same cost.
   */
  public TimeDelta fecSpan() {
    return retransmissionFreezes() ? LONG_SPAN : TimeDelta.ZERO;
  }

  /**
   * The FEC for a block that holds so many frames. Never more than one for every two packets, or
   * the picture would pay too much.
   */
  public int fecPackets(int mediaPackets, double frames) {
    TimeDelta wait =
        roundTrip.times((retransmissionFreezes() ? FREEZE_WEIGHT : 1) / Math.max(1, frames));
    int fec = 0;
    while (fec < (mediaPackets + 1) / 2
        && wait.times(chanceOfWaiting(mediaPackets, fec)).exceeds(MEAN_WAIT)) {
      fec++;
    }
    return fec;
  }

  /** A retransmission goes twice where one is in time but a second would come after a freeze. */
  public int retransmissionCopies() {
    boolean lastChance = roundTrip.times(2).exceeds(FREEZE) && !retransmissionFreezes();
    return lastChance && loss > RARE ? 2 : 1;
  }

  /** The FEC for a frame of so many packets, as a share of them. */
  public double fecShare(int mediaPackets) {
    int block = Math.min(mediaPackets * (1 + (int) fecSpan().dividedBy(FRAME)), MAX_BLOCK);
    return (double) fecPackets(block, (double) block / mediaPackets) / block;
  }

  private boolean retransmissionFreezes() {
    return roundTrip.exceeds(FREEZE);
  }

  private double chanceOfWaiting(int mediaPackets, int fec) {
    double risk = Math.max(loss, nearOverflow ? OVERFLOW_LOSS : 0);
    if (fec == 0) {
      return 1 - Math.pow(1 - risk, mediaPackets);
    }
    double each = (double) mediaPackets / fec;
    double mendable = Math.pow(1 - risk, each) * (1 + each * risk);
    // Each FEC packet covers every so many packets, so together they mend a burst as long as they
    // are many.
    double runsOn = Math.max(0, burstiness - loss);
    double longerBurst = mediaPackets * loss * (1 - runsOn) * Math.pow(runsOn, fec);
    return 1 - Math.pow(mendable, fec) + longerBurst;
  }
}
