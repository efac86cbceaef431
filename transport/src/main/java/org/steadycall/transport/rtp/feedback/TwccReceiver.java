package org.steadycall.transport.rtp.feedback;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.rtcp.Rtcp;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;
import org.steadycall.transport.wire.Unwrapper;

/** Lists the arrivals of the peer's packets, so that its own rate control can work. */
public final class TwccReceiver {
  /** About 8 kbit/s of feedback, and the middle of the range that browsers use. */
  private static final TimeDelta INTERVAL = millis(100);

  /** So many packets fit in one message, whatever their deltas. */
  private static final int MAX_PACKETS = 300;

  /** A packet that was overtaken is reported with those that have come in this time since. */
  private static final TimeDelta MEMORY = millis(500);

  private final Unwrapper sequences = new Unwrapper();
  private final NavigableMap<Long, Timestamp> arrived = new TreeMap<>();
  private long unreportedFrom = Long.MIN_VALUE;
  private int mediaSsrc;
  private int messages;
  private Timestamp dueAt = Timestamp.NEVER;

  public void onPacket(byte[] stamp, int ssrc, Timestamp now) throws MalformedException {
    long sequence = sequences.unwrap(new Reader(stamp).u16());
    if (dueAt.equals(Timestamp.NEVER)) {
      arrived.values().removeIf(at -> now.since(at).exceeds(MEMORY));
      dueAt = now.plus(INTERVAL);
    }
    arrived.putIfAbsent(sequence, now);
    mediaSsrc = ssrc;
    long oldest = arrived.lastKey() - MAX_PACKETS + 1;
    arrived.headMap(oldest).clear();
    unreportedFrom =
        unreportedFrom == Long.MIN_VALUE
            ? sequence
            : Math.max(oldest, Math.min(unreportedFrom, sequence));
    if (arrived.lastKey() - unreportedFrom > MAX_PACKETS / 2) {
      dueAt = now;
    }
  }

  public Timestamp nextFeedbackAt() {
    return dueAt;
  }

  public Optional<Rtcp> poll(int ownSsrc, Timestamp now) {
    if (now.isBefore(dueAt)) {
      return Optional.empty();
    }
    dueAt = Timestamp.NEVER;
    long first = unreportedFrom;
    unreportedFrom = arrived.lastKey() + 1;
    List<Rtcp.Arrival> arrivals =
        arrived.tailMap(first).entrySet().stream()
            .map(
                packet ->
                    new Rtcp.Arrival(
                        (int) (packet.getKey() - first),
                        (int) (packet.getValue().nanos() / Rtcp.Arrival.TICK.nanos())))
            .toList();
    return arrivals.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Rtcp.Arrivals(
                ownSsrc, mediaSsrc, (int) first & 0xffff, messages++ & 0xff, arrivals));
  }
}
