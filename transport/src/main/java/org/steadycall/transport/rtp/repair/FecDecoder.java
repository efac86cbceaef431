package org.steadycall.transport.rtp.repair;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.wire.MalformedException;

/** Gets lost packets of one source back from FEC packets. Packets must come with blank stamps. */
public final class FecDecoder {
  /** Two round trips at the highest rate, so that a retransmission can still complete a group. */
  private static final int MAX_PACKETS = 512;

  private static final int MAX_FEC_PACKETS = 64;

  private record Waiting(long base, FecPacket fec) {}

  private final NavigableMap<Long, RtpPacket> recent = new TreeMap<>();
  private final Deque<Waiting> waiting = new ArrayDeque<>();

  /** Returns the packets that it makes whole. */
  public List<RtpPacket> onPacket(long sequence, RtpPacket packet) {
    recent.put(sequence, packet);
    recent.headMap(recent.lastKey() - MAX_PACKETS).clear();
    return waiting.isEmpty() ? List.of() : recover();
  }

  /** {@code base} is the FEC packet's own, unwrapped. Returns the packets that it makes whole. */
  public List<RtpPacket> onFec(long base, FecPacket fec) {
    waiting.add(new Waiting(base, fec));
    if (waiting.size() > MAX_FEC_PACKETS) {
      waiting.remove();
    }
    return recover();
  }

  private List<RtpPacket> recover() {
    var recovered = new ArrayList<RtpPacket>();
    waiting.removeIf(candidate -> isSpent(candidate, recovered));
    return recovered;
  }

  private boolean isSpent(Waiting candidate, List<RtpPacket> recovered) {
    if (!recent.isEmpty() && candidate.base() < recent.lastKey() - MAX_PACKETS) {
      return true;
    }
    List<Long> covered =
        candidate.fec().offsets().mapToObj(offset -> candidate.base() + offset).toList();
    List<Long> missing =
        covered.stream().filter(sequence -> !recent.containsKey(sequence)).toList();
    if (missing.size() == 1) {
      try {
        recovered.add(
            candidate
                .fec()
                .recover(
                    missing.get(0).intValue() & 0xffff,
                    covered.stream().map(recent::get).filter(Objects::nonNull).toList()));
      } catch (MalformedException expected) {
        // The packet is asked for again, as if there had been no FEC.
      }
    }
    return missing.size() <= 1;
  }
}
