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

  /**
   * A wait of up to this costs its length. A longer one becomes a freeze, and its cost grows as the
   * cube of its length.
   */
  private static final TimeDelta STUMBLE = millis(70);

  /** Four frames at the usual rate, and little enough to be no freeze. */
  private static final TimeDelta MAX_SPAN = millis(110);

  private static final TimeDelta FRAME = millis(33);

  /** At less loss than this, a retransmission is seldom both needed and lost. */
  private static final double RARE = 0.01;

  /** Concealment hides the loss of this share of the voice packets. */
  private static final double CONCEALABLE = 0.004;

  /** How many earlier packets each voice packet repeats. */
  public int voiceRedundancy() {
    return loss < CONCEALABLE ? 0 : loss * loss < CONCEALABLE ? 1 : 2;
  }

  /**
   * How long a packet may wait for the FEC that mends it: as long as it would for a retransmission,
   * if that is no freeze. Frames that share their FEC need less of it.
   */
  public TimeDelta fecSpan() {
    return roundTrip.atMost(MAX_SPAN);
  }

  /** How many frames share their FEC. */
  public int framesInFecSpan() {
    return 1 + (int) fecSpan().dividedBy(FRAME);
  }

  /**
   * How many losses FEC should be able to mend among so many packets, which make so many frames. It
   * is never more than one for every two packets, or the picture would pay too much.
   */
  public int lossesToMend(int mediaPackets, double frames) {
    double weight = Math.pow(Math.max(1, roundTrip.dividedBy(STUMBLE)), 2);
    TimeDelta wait = roundTrip.times(weight / Math.max(1, frames));
    int losses = 0;
    while (losses < (mediaPackets + 1) / 2
        && wait.times(chanceOfMoreLosses(losses, mediaPackets + losses)).exceeds(MEAN_WAIT)) {
      losses++;
    }
    return losses;
  }

  /**
   * A retransmission goes twice where one is in time but a second would come after a freeze.
   *
   * @param slowness what the receiver adds to the two round trips, by asking late
   */
  public int retransmissionCopies(TimeDelta slowness) {
    boolean lastChance =
        roundTrip.times(2).plus(slowness).exceeds(FREEZE) && !retransmissionFreezes();
    return lastChance && loss > RARE ? 2 : 1;
  }

  /** How long the receiver must hold frames for a retransmission to be no freeze. */
  public TimeDelta holdAgainstFreeze(TimeDelta slowness) {
    return loss < CONCEALABLE
        ? TimeDelta.ZERO
        : roundTrip.plus(slowness).minus(FREEZE).atLeast(TimeDelta.ZERO);
  }

  public boolean retransmissionFreezes() {
    return roundTrip.exceeds(FREEZE);
  }

  /**
   * Bursts begin at random and have geometric lengths, so the losses have the Pólya–Aeppli
   * distribution.
   */
  private double chanceOfMoreLosses(int losses, int packets) {
    double runsOn = Math.max(0, burstiness - loss);
    double bursts = packets * Math.max(loss * (1 - runsOn), nearOverflow ? OVERFLOW_LOSS : 0);
    double before = 0;
    double chance = Math.exp(-bursts);
    double atMost = chance;
    for (int count = 1; count <= losses; count++) {
      double next =
          ((2 * runsOn * (count - 1) + bursts * (1 - runsOn)) * chance
                  - runsOn * runsOn * (count - 2) * before)
              / count;
      before = chance;
      chance = next;
      atMost += chance;
    }
    return 1 - atMost;
  }
}
