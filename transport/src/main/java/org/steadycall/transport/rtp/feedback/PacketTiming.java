package org.steadycall.transport.rtp.feedback;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.steadycall.congestion.clock.Exchange;
import org.steadycall.congestion.clock.OffsetEstimator;
import org.steadycall.congestion.sender.PacketFeedback;
import org.steadycall.congestion.sender.PacketResult;
import org.steadycall.congestion.units.Timestamp;

/**
 * A list of arrivals is also a clock exchange: its quickest packet went out, and the list came
 * back.
 */
final class PacketTiming {
  private PacketTiming() {}

  /** Empty if no packet arrived. {@code listSentAt} is on the receiver's clock. */
  static Optional<Exchange> quickest(
      List<PacketResult> packets, Timestamp listSentAt, Timestamp now) {
    return packets.stream()
        .flatMap(
            packet ->
                packet
                    .arrivedAt()
                    .map(at -> new Exchange(packet.sentAt(), at, listSentAt, now))
                    .stream())
        .min(Comparator.comparing(Exchange::outbound));
  }

  /**
   * Tells the clocks of the exchange, and gives the packets with the base delay as it then stands.
   */
  static PacketFeedback feedback(
      List<PacketResult> packets, Exchange quickest, OffsetEstimator clocks) {
    clocks.add(quickest);
    return new PacketFeedback(
        packets, clocks.offsetAt(quickest.arrival()).plus(clocks.baseOutboundDelay()));
  }
}
