package org.steadycall.transport.rtp.feedback;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.steadycall.congestion.ArrivalMeter;
import org.steadycall.congestion.sender.PacketResult;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** Numbers the packets that leave, and keeps them until they are reported on. */
final class SendHistory {
  /** Half the sequence space. Feedback on anything older could not be placed. */
  private static final int MAX_UNREPORTED = 1 << 15;

  /** Two packets sent in the same instant still need a finite rate. */
  private static final TimeDelta MIN_GAP = millis(0.01);

  /** {@code total} is its size and that of the bulk data before it. */
  record Sent(ArrivalMeter.Stamp stamp, DataSize size, DataSize total) {
    PacketResult result(Optional<Timestamp> arrivedAt) {
      return new PacketResult(stamp.sentAt(), size, arrivedAt);
    }
  }

  private final NavigableMap<Long, Sent> unreported = new TreeMap<>();
  private DataSize inFlight = DataSize.ZERO;
  private long lastSequence = -1;
  private Timestamp lastSentAt;

  SendHistory(Timestamp now) {
    lastSentAt = now;
  }

  ArrivalMeter.Stamp add(DataSize onWire, DataSize bulk, TimeDelta roundTrip, Timestamp now) {
    DataSize total = onWire.plus(bulk);
    DataRate rate = total.per(now.since(lastSentAt).atLeast(MIN_GAP));
    var stamp = new ArrivalMeter.Stamp(++lastSequence, now, rate, roundTrip);
    lastSentAt = now;
    unreported.put(lastSequence, new Sent(stamp, onWire, total));
    inFlight = inFlight.plus(total);
    forgetThrough(lastSequence - MAX_UNREPORTED);
    return stamp;
  }

  long lastSequence() {
    return lastSequence;
  }

  DataSize inFlight() {
    return inFlight;
  }

  /** Takes out the packets up to {@code last}, and returns those from {@code first} on. */
  List<Sent> take(long first, long last) {
    List<Sent> taken = List.copyOf(unreported.subMap(first, last + 1).values());
    forgetThrough(last);
    return taken;
  }

  void forgetThrough(long sequence) {
    while (!unreported.isEmpty() && unreported.firstKey() <= sequence) {
      inFlight = inFlight.minus(unreported.pollFirstEntry().getValue().total());
    }
  }
}
