package org.steadycall.transport.repair;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.steadycall.transport.rtp.RtpPacket;
import org.steadycall.transport.wire.MalformedException;

/** Gets lost packets of one source back from parity. Packets must come with blank stamps. */
public final class Recovery {
  /** Two round trips at the highest rate, so that a retransmission can still complete a sum. */
  private static final int MOST_PACKETS = 512;

  private static final int MOST_SUMS = 64;

  private record Waiting(long base, Parity parity) {}

  private final NavigableMap<Long, RtpPacket> recent = new TreeMap<>();
  private final Deque<Waiting> sums = new ArrayDeque<>();

  /** Returns the packets that it makes whole. */
  public List<RtpPacket> onPacket(long sequence, RtpPacket packet) {
    recent.put(sequence, packet);
    recent.headMap(recent.lastKey() - MOST_PACKETS).clear();
    return sums.isEmpty() ? List.of() : recover();
  }

  /** {@code base} is the parity's own, unwrapped. Returns the packets that it makes whole. */
  public List<RtpPacket> onParity(long base, Parity parity) {
    sums.add(new Waiting(base, parity));
    if (sums.size() > MOST_SUMS) {
      sums.remove();
    }
    return recover();
  }

  private List<RtpPacket> recover() {
    var recovered = new ArrayList<RtpPacket>();
    sums.removeIf(sum -> isSpent(sum, recovered));
    return recovered;
  }

  private boolean isSpent(Waiting sum, List<RtpPacket> recovered) {
    if (!recent.isEmpty() && sum.base() < recent.lastKey() - MOST_PACKETS) {
      return true;
    }
    List<Long> covered = sum.parity().offsets().mapToObj(offset -> sum.base() + offset).toList();
    List<Long> missing =
        covered.stream().filter(sequence -> !recent.containsKey(sequence)).toList();
    if (missing.size() == 1) {
      try {
        recovered.add(
            sum.parity()
                .recover(
                    missing.get(0).intValue() & 0xffff,
                    covered.stream().map(recent::get).filter(Objects::nonNull).toList()));
      } catch (MalformedException expected) {
        // The packet is asked for again, as if there had been no parity.
      }
    }
    return missing.size() <= 1;
  }
}
