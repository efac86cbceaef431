package org.steadycall.congestion;

import static org.steadycall.congestion.Scales.COLLAPSE;
import static org.steadycall.congestion.Scales.FRAME;
import static org.steadycall.congestion.Scales.MEMORY;
import static org.steadycall.congestion.Scales.OVERLOAD;
import static org.steadycall.congestion.Scales.SETTLING;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.sender.PacketResult;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * What share of packets would be lost even if we sent less?
 *
 * <p>A full buffer or a policer drops packets that come close behind others. So the packets that
 * follow a gap show the random loss, unless another flow keeps a queue.
 */
final class RandomLossEstimator {
  /** Loss varies, so up to this multiple of its usual share is put down to chance. */
  private static final double LOSS_SWING = 1.5;

  /** Less loss than this is the remains of one long past. */
  private static final double NEGLIGIBLE = 0.004;

  private final Mean afterGap = new Mean(MEMORY);
  private final Mean overall = new Mean(MEMORY);
  private final Mean recent = new Mean(SETTLING);

  /** A radio can lose a dozen packets in a row, which is most of a short path's report. */
  private final Mean overBurst = new Mean(FRAME.times(4));

  private @Nullable Timestamp busyUntil;
  private int packetsAfterGap;
  private int lostAfterGap;
  private TimeDelta sinceCongestion = MEMORY;

  /** A packet follows a gap if a link a little faster than {@code rate} is idle when it comes. */
  void onPackets(List<PacketResult> packets, DataRate rate) {
    for (PacketResult packet : packets) {
      if (busyUntil == null || packet.sentAt().hasReached(busyUntil)) {
        packetsAfterGap++;
        lostAfterGap += packet.arrivedAt().isEmpty() ? 1 : 0;
        busyUntil = packet.sentAt();
      }
      busyUntil = busyUntil.plus(packet.size().at(rate.times(1 + OVERLOAD / 2)));
    }
  }

  /**
   * Returns the report without its random loss.
   *
   * @param queued whether a queue stood
   * @param alone whether any such queue was ours alone, and not growing
   */
  Feedback discount(Feedback report, TimeDelta span, boolean queued, boolean alone) {
    Feedback discounted = report;
    overBurst.add(report.loss(), span);
    if ((random() < NEGLIGIBLE ? report.loss() : overBurst.value()) < COLLAPSE) {
      if (busyUntil == null ? !queued : packetsAfterGap > 0 && (alone || !queued)) {
        afterGap.add(
            busyUntil == null ? report.loss() : (double) lostAfterGap / packetsAfterGap, span);
        overall.add(report.loss(), span);
      }
      recent.add(report.loss(), span);
      double forgiven = Math.min(OVERLOAD / 2, LOSS_SWING * random());
      // On a clean path, a loss is heeded at once. On a lossy one, only the mean can tell.
      double seen = forgiven < NEGLIGIBLE ? report.loss() : recent.value();
      discounted = report.withLoss(Math.max(0, seen - forgiven));
    }
    packetsAfterGap = lostAfterGap = 0;
    sinceCongestion =
        Math.min(report.loss(), discounted.loss()) > NEGLIGIBLE
            ? TimeDelta.ZERO
            : sinceCongestion.plus(span);
    return discounted;
  }

  /** If the packets after a gap fare much like the rest, all packets give the better figure. */
  double random() {
    return afterGap.value() * LOSS_SWING * LOSS_SWING >= overall.value()
        ? overall.value()
        : afterGap.value();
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
