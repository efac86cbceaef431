package org.steadycall.congestion.estimate;

import static org.steadycall.congestion.estimate.Scales.COLLAPSE;
import static org.steadycall.congestion.estimate.Scales.FRAME;
import static org.steadycall.congestion.estimate.Scales.MAX_RANDOM_LOSS;
import static org.steadycall.congestion.estimate.Scales.MEMORY;
import static org.steadycall.congestion.estimate.Scales.SETTLING;

import java.util.List;
import org.steadycall.congestion.law.PathReport;
import org.steadycall.congestion.sender.PacketResult;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * What share of packets would be lost even if we sent less?
 *
 * <p>The packets that follow a gap show it, unless another flow keeps a queue. See {@link
 * LossClassifier}.
 */
final class RandomLossEstimator {
  /** Loss varies, so up to this multiple of its usual share is put down to chance. */
  private static final double LOSS_SWING = 1.5;

  /** Less loss than this is the remains of one long past. */
  private static final double NEGLIGIBLE = 0.004;

  /** If none of n packets is lost, the chance of it may still be this over n: the rule of three. */
  private static final double UNSEEN_LOSSES = 3;

  private final Mean afterGap = new Mean(MEMORY);
  private final Mean overall = new Mean(MEMORY);
  private final Mean afterGapPerSecond = new Mean(MEMORY);
  private final Mean recent = new Mean(SETTLING);

  /** A radio can lose a dozen packets in a row, which is most of a short path's report. */
  private final Mean lastFrames = new Mean(FRAME.times(4));

  private final LossClassifier classifier = new LossClassifier();
  private final BurstEstimator bursts = new BurstEstimator();
  private boolean hasPackets;
  private long packetsAfterGap;

  private TimeDelta sinceCongestion = MEMORY;

  void onPackets(List<PacketResult> packets, DataRate rate) {
    for (PacketResult packet : packets) {
      classifier.add(packet, rate);
      bursts.add(packet);
      hasPackets = true;
    }
  }

  /**
   * Returns the report without its random loss.
   *
   * @param queued whether a queue stood
   * @param alone whether any such queue was ours alone, and not growing
   */
  PathReport discount(PathReport report, TimeDelta span, boolean queued, boolean alone) {
    LossClassifier.Counts counts = classifier.take();
    double suspect =
        counts.packets() > 0 && !queued
            ? (double) counts.suspect() / counts.packets()
            : report.loss();
    double congestion = suspect;
    lastFrames.add(suspect, span);
    packetsAfterGap += counts.afterGap();
    afterGapPerSecond.add(counts.afterGap() / span.atLeast(FRAME).toSeconds(), span);
    // A young call cannot yet tell a clean path from one on which it has been lucky.
    double uncertainty = hasPackets && !queued ? UNSEEN_LOSSES / (packetsAfterGap + 1) : 0;
    boolean significant = true;
    if ((random() + uncertainty < NEGLIGIBLE ? suspect : lastFrames.value()) < COLLAPSE) {
      if (hasPackets ? counts.afterGap() > 0 && (alone || !queued) : !queued) {
        afterGap.add(
            hasPackets ? (double) counts.lostAfterGap() / counts.afterGap() : report.loss(), span);
        overall.add(report.loss(), span);
      }
      recent.add(suspect, span);
      double forgiven = Math.min(MAX_RANDOM_LOSS, LOSS_SWING * random());
      // On a clean path, a loss is heeded at once. On a lossy one, only the mean can tell.
      congestion = Math.max(0, (forgiven < NEGLIGIBLE ? suspect : recent.value()) - forgiven);
      significant = uncertainty < NEGLIGIBLE || recent.value() > forgiven + uncertainty;
    }
    sinceCongestion =
        significant && Math.min(suspect, congestion) > NEGLIGIBLE
            ? TimeDelta.ZERO
            : sinceCongestion.plus(span);
    return report.withLoss(congestion);
  }

  /** If the packets after a gap fare much like the rest, all packets give the better figure. */
  double random() {
    return afterGap.value() * LOSS_SWING * LOSS_SWING >= overall.value()
        ? overall.value()
        : afterGap.value();
  }

  /**
   * The loss to be ready for. Few packets follow a gap, so they may all be spared by luck, and it
   * costs less to protect a clean path than to freeze on a lossy one.
   */
  double toRepair() {
    double unseen = UNSEEN_LOSSES / (1 + afterGapPerSecond.value() * MEMORY.toSeconds());
    return Math.max(random(), Math.min(overall.value(), afterGap.value() + unseen));
  }

  /** The chance that the packet after a lost one is lost too. */
  double burstiness() {
    return bursts.burstiness();
  }

  /** Whether the last report had more loss than chance explains. */
  boolean overflowed() {
    return sinceCongestion.equals(TimeDelta.ZERO);
  }

  /** Whether one has had, so recently that the law has not yet settled. */
  boolean limitsRate() {
    return SETTLING.exceeds(sinceCongestion);
  }
}
