package org.steadycall.transport.rtp.feedback;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.clock.NtpFormat;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/**
 * DCCC's per-packet feedback, on consecutive packets.
 *
 * @param sentAt when the list left, on the receiver's clock
 * @param firstSequence 16 bits, as on the wire
 * @param arrivals on the receiver's clock; empty for a packet that is missing
 */
record ArrivalList(Timestamp sentAt, int firstSequence, List<Optional<Timestamp>> arrivals) {
  private static final TimeDelta TICK = millis(0.05);
  private static final int MISSING = 0xffff;

  static ArrivalList parse(byte[] data, Timestamp now) throws MalformedException {
    var in = new Reader(data);
    Timestamp sentAt = NtpFormat.decodeTime(in.i64(), now);
    int first = in.u16();
    var arrivals = new ArrayList<Optional<Timestamp>>();
    for (int left = in.u16(); left > 0; left--) {
      int age = in.u16();
      arrivals.add(age == MISSING ? Optional.empty() : Optional.of(sentAt.minus(TICK.times(age))));
    }
    return new ArrivalList(sentAt, first, arrivals);
  }

  byte[] encode() {
    ByteBuffer out = ByteBuffer.allocate(12 + (arrivals.size() + 1) / 2 * 4);
    out.putLong(NtpFormat.encode(sentAt))
        .putShort((short) firstSequence)
        .putShort((short) arrivals.size());
    for (Optional<Timestamp> arrival : arrivals) {
      out.putShort(arrival.map(this::age).orElse(MISSING).shortValue());
    }
    return out.array();
  }

  private int age(Timestamp arrival) {
    return (int) Math.min(MISSING - 1, Math.round(sentAt.since(arrival).dividedBy(TICK)));
  }
}
