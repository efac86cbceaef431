package org.steadycall.congestion.estimate;

import static org.steadycall.congestion.estimate.Scales.FRAME;
import static org.steadycall.congestion.estimate.Scales.WINDOW;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.sender.PacketResult;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * For how long does the link stall again and again, as a radio does that leaves its channel? Such a
 * stall fills the congestion window, though the link will soon have carried all that waited.
 */
final class StallEstimator {
  /**
   * A stall recurs if it shows in two of so many windows. Rarer ones touch too few frames to
   * matter.
   */
  private static final int WINDOWS = 8;

  /** Frames that waited longer than this would be worth less than smaller ones. */
  private static final TimeDelta MAX_STALL = millis(100);

  private final Deque<TimeDelta> peaks = new ArrayDeque<>();
  private Timestamp windowBegan = Timestamp.ZERO;
  private TimeDelta longestGap = TimeDelta.ZERO;
  private TimeDelta recurring = TimeDelta.ZERO;
  private @Nullable PacketResult previous;

  /**
   * A stall shows as two packets that arrive further apart than the sender or the link explains.
   */
  void onPackets(List<PacketResult> packets, DataRate link, Timestamp now) {
    for (PacketResult packet : packets) {
      if (packet.arrivedAt().isPresent()) {
        if (previous != null) {
          TimeDelta apart = packet.arrivedAt().get().since(previous.arrivedAt().orElseThrow());
          TimeDelta explained =
              packet.sentAt().since(previous.sentAt()).atLeast(packet.size().at(link));
          longestGap = longestGap.atLeast(apart.minus(explained));
        }
        previous = packet;
      }
    }
    if (now.since(windowBegan).exceeds(WINDOW)) {
      peaks.add(longestGap);
      if (peaks.size() > WINDOWS) {
        peaks.remove();
      }
      var sorted = new ArrayList<>(peaks);
      sorted.sort(Comparator.reverseOrder());
      recurring = sorted.size() > 1 ? sorted.get(1) : TimeDelta.ZERO;
      windowBegan = now;
      longestGap = TimeDelta.ZERO;
    }
  }

  /** Zero if there is none longer than a frame. */
  TimeDelta recurring() {
    return recurring.exceeds(FRAME) ? recurring.atMost(MAX_STALL) : TimeDelta.ZERO;
  }
}
