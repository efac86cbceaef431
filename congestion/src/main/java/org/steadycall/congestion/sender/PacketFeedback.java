package org.steadycall.congestion.sender;

import java.util.List;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Per-packet feedback.
 *
 * @param packets consecutive ones, in the order in which they were sent
 * @param baseTransit the least that arrival time less send time is known to be, which is the base
 *     delay plus the clocks' offset
 */
public record PacketFeedback(List<PacketResult> packets, TimeDelta baseTransit) {
  /** When the last of the packets was sent. There must be one. */
  public Timestamp newestSentAt() {
    return packets.get(packets.size() - 1).sentAt();
  }
}
