package org.steadycall.congestion.estimate;

import static org.steadycall.congestion.estimate.Scales.FRAME;
import static org.steadycall.congestion.estimate.Scales.HEADROOM;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.sender.PacketResult;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Could a full buffer or a policer have dropped this packet?
 *
 * <p>Such a limit drops packets that come close behind others, so one that follows a gap is lost by
 * chance. It also takes single packets at first, and then some of every frame. So a short run of
 * losses out of nowhere is a radio's burst.
 */
final class LossClassifier {
  /** A burst lasts no longer than this, and has no other loss for as long before it. */
  private static final TimeDelta BURST = FRAME.times(3);

  /**
   * What the packets since the last report have shown.
   *
   * @param afterGap how many of them followed a gap
   * @param suspect how many were lost, but not in a burst
   */
  record Counts(int packets, int afterGap, int lostAfterGap, int suspect) {}

  private Timestamp busyUntil = Timestamp.ZERO;
  private @Nullable Timestamp lostAt;
  private Timestamp burstUntil = Timestamp.ZERO;
  private int lostInARow;
  private int packets;
  private int afterGap;
  private int lostAfterGap;
  private int suspect;

  /** A packet follows a gap if a link a little faster than {@code rate} is idle when it comes. */
  void add(PacketResult packet, DataRate rate) {
    boolean lost = packet.arrivedAt().isEmpty();
    packets++;
    if (packet.sentAt().hasReached(busyUntil)) {
      afterGap++;
      lostAfterGap += lost ? 1 : 0;
      busyUntil = packet.sentAt();
    }
    busyUntil = busyUntil.plus(packet.size().at(rate.times(1 + HEADROOM)));
    lostInARow = lost ? lostInARow + 1 : 0;
    if (lost) {
      addLoss(packet.sentAt());
    }
  }

  /** Begins to count anew. */
  Counts take() {
    var counts = new Counts(packets, afterGap, lostAfterGap, suspect);
    packets = afterGap = lostAfterGap = suspect = 0;
    return counts;
  }

  private void addLoss(Timestamp sentAt) {
    if (lostInARow == 1) {
      burstUntil =
          lostAt == null || sentAt.since(lostAt).exceeds(BURST) ? sentAt.plus(BURST) : sentAt;
      suspect++;
    } else if (sentAt.hasReached(burstUntil)) {
      suspect++;
    } else if (lostInARow == 2) {
      // Only now can the first loss be seen to belong to a burst.
      suspect = Math.max(0, suspect - 1);
    }
    lostAt = sentAt;
  }
}
