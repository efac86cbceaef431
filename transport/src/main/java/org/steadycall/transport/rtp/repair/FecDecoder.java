package org.steadycall.transport.rtp.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.wire.MalformedException;

/**
 * Gets lost packets of one source back from FEC packets, by Gauss-Jordan elimination. Packets must
 * come with blank stamps.
 */
public final class FecDecoder {
  /**
   * Two round trips at the highest rate, so that a retransmission can still help to mend others.
   */
  private static final int MAX_PACKETS = 512;

  private static final int MAX_EQUATIONS = 64;

  private final int ssrc;
  private final NavigableMap<Long, RtpPacket> recent = new TreeMap<>();

  /** Oldest first. The first unknown of each is in no other. */
  private final List<Equation> equations = new ArrayList<>();

  public FecDecoder(int ssrc) {
    this.ssrc = ssrc;
  }

  /** Returns the packets that it makes whole. */
  public List<RtpPacket> onPacket(long sequence, RtpPacket packet) {
    recent.put(sequence, packet);
    while (recent.firstKey() < oldestKept()) {
      recent.pollFirstEntry();
    }
    if (equations.isEmpty()) {
      return List.of();
    }
    equations.removeIf(equation -> equation.unknowns().first() < oldestKept());
    List<Equation> changed =
        equations.stream().filter(equation -> equation.unknowns().contains(sequence)).toList();
    equations.removeAll(changed);
    for (Equation equation : changed) {
      equation.eliminate(Equation.of(sequence, packet));
      add(equation);
    }
    return takeSolved();
  }

  /** {@code base} is the FEC packet's own, unwrapped. Returns the packets that it makes whole. */
  public List<RtpPacket> onFec(long base, FecPacket fec) {
    var weights = new TreeMap<Long, Integer>();
    for (int offset = 0; offset < fec.weights().length; offset++) {
      if (fec.weights()[offset] != 0) {
        weights.put(base + offset, fec.weights()[offset]);
      }
    }
    if (base < oldestKept() || recent.keySet().containsAll(weights.keySet())) {
      return List.of();
    }
    var equation = new Equation(weights, fec.sum().clone());
    recent
        .subMap(base, base + fec.weights().length)
        .forEach((sequence, packet) -> equation.eliminate(Equation.of(sequence, packet)));
    if (equations.size() == MAX_EQUATIONS) {
      equations.remove(0);
    }
    add(equation);
    return takeSolved();
  }

  private long oldestKept() {
    return recent.isEmpty() ? Long.MIN_VALUE : recent.lastKey() - MAX_PACKETS;
  }

  private void add(Equation equation) {
    equations.forEach(equation::eliminate);
    if (!equation.unknowns().isEmpty()) {
      equations.forEach(other -> other.eliminate(equation));
      equations.add(equation);
    }
  }

  private List<RtpPacket> takeSolved() {
    List<Equation> solved =
        equations.stream().filter(equation -> equation.unknowns().size() == 1).toList();
    equations.removeAll(solved);
    var packets = new ArrayList<RtpPacket>();
    for (Equation equation : solved) {
      try {
        packets.add(equation.solve(ssrc));
      } catch (MalformedException expected) {
        // The packet is asked for again, as if there had been no FEC.
      }
    }
    return packets;
  }
}
