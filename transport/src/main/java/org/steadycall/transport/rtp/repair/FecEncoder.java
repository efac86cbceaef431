package org.steadycall.transport.rtp.repair;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.transport.rtp.packet.RtpPacket;

/**
 * How much parity a frame gets. A frame that parity cannot mend waits a round trip for its
 * retransmission, so parity is added until that wait is rare enough for its length.
 *
 * @param loss the share of packets that are lost by chance
 */
public record FecEncoder(double loss, TimeDelta roundTrip) {
  /** The mean wait a frame may have: a round trip of 80 ms for one frame in thirty. */
  private static final TimeDelta MEAN_WAIT = millis(2.7);

  /** Over this loss, a repair is itself lost often enough to freeze the picture now and then. */
  private static final double DOUBLE_REPAIRS_OVER = 0.01;

  /** Over this, so are both of two copies. */
  private static final double TRIPLE_REPAIRS_OVER = 0.02;

  /** How often to send a packet that is asked for. Without parity, copies would take too much. */
  public int copies(boolean hasParity) {
    if (!hasParity || loss <= DOUBLE_REPAIRS_OVER) {
      return 1;
    }
    return loss <= TRIPLE_REPAIRS_OVER ? 2 : 3;
  }

  /** Parity for one frame's packets. Each packet is in one sum, and its neighbours in others. */
  public List<FecPacket> cover(List<RtpPacket> frame) {
    var fecPackets = new ArrayList<FecPacket>();
    int groups = (frame.size() + FecPacket.MAX_PACKETS - 1) / FecPacket.MAX_PACKETS;
    for (int i = 0; i < groups; i++) {
      List<RtpPacket> group =
          frame.subList(i * frame.size() / groups, (i + 1) * frame.size() / groups);
      int sums = sumsFor(group.size());
      for (int first = 0; first < sums; first++) {
        fecPackets.add(
            FecPacket.of(
                IntStream.iterate(first, at -> at < group.size(), at -> at + sums)
                    .mapToObj(group::get)
                    .toList()));
      }
    }
    return fecPackets;
  }

  /** Never more than one for every two packets, or the picture would pay too much. */
  int sumsFor(int packets) {
    int sums = 0;
    while (sums < (packets + 1) / 2
        && roundTrip.times(chanceOfWaiting(packets, sums)).exceeds(MEAN_WAIT)) {
      sums++;
    }
    return sums;
  }

  private double chanceOfWaiting(int packets, int sums) {
    if (sums == 0) {
      return 1 - Math.pow(1 - loss, packets);
    }
    double each = (double) packets / sums;
    double mendable = Math.pow(1 - loss, each) * (1 + each * loss);
    return 1 - Math.pow(mendable, sums);
  }
}
