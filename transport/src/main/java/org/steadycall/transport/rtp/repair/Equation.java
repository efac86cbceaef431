package org.steadycall.transport.rtp.repair;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.wire.MalformedException;

/**
 * What is left of a FEC packet once the packets that have arrived are taken out: a weighted sum of
 * lost ones.
 */
final class Equation {
  private final NavigableMap<Long, Integer> weights;
  private byte[] sum;

  /** {@code weights} are by sequence number, and none is zero. */
  Equation(NavigableMap<Long, Integer> weights, byte[] sum) {
    this.weights = weights;
    this.sum = sum;
  }

  /** The equation that says what one packet is. */
  static Equation of(long sequence, RtpPacket packet) {
    return new Equation(new TreeMap<>(Map.of(sequence, 1)), FecPacket.symbol(packet));
  }

  NavigableSet<Long> unknowns() {
    return weights.navigableKeySet();
  }

  /** Takes the other's first unknown out of this one, if it is there. */
  void eliminate(Equation other) {
    Map.Entry<Long, Integer> pivot = other.weights.firstEntry();
    Integer weight = weights.get(pivot.getKey());
    if (weight != null) {
      int factor = GaloisField.times(weight, GaloisField.inverse(pivot.getValue()));
      other.weights.forEach(
          (sequence, theirs) ->
              weights.merge(
                  sequence,
                  GaloisField.times(factor, theirs),
                  (a, b) -> a.equals(b) ? null : a ^ b));
      sum = sum.length < other.sum.length ? Arrays.copyOf(sum, other.sum.length) : sum;
      GaloisField.addMultiple(sum, factor, other.sum);
    }
  }

  /** The packet that is its only unknown. */
  RtpPacket solve(int ssrc) throws MalformedException {
    Map.Entry<Long, Integer> unknown = weights.firstEntry();
    var symbol = new byte[sum.length];
    GaloisField.addMultiple(symbol, GaloisField.inverse(unknown.getValue()), sum);
    return FecPacket.packetOf(symbol, unknown.getKey().intValue() & 0xffff, ssrc);
  }
}
