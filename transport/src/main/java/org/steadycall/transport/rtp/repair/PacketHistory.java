package org.steadycall.transport.rtp.repair;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.packet.MediaClock;
import org.steadycall.transport.rtp.packet.RtpPacket;

/** Keeps what was sent, in case it is asked for again. */
public final class PacketHistory {
  /** About two seconds at the highest rate. The receiver has given up by then. */
  private static final int CAPACITY = 2048;

  /** On a slow link, packets would otherwise outlive the young heap, and cost a full collection. */
  private static final TimeDelta MAX_AGE = seconds(10);

  private static final class Entry {
    final RtpPacket packet;
    Timestamp resendableAt = Timestamp.ZERO;

    Entry(RtpPacket packet) {
      this.packet = packet;
    }
  }

  private final Map<Integer, Entry> bySequence = new LinkedHashMap<>();

  public void add(RtpPacket packet) {
    bySequence.put(packet.sequence(), new Entry(packet));
    Iterator<Entry> oldestFirst = bySequence.values().iterator();
    while (isOutdated(oldestFirst.next().packet, packet)) {
      oldestFirst.remove();
    }
  }

  private boolean isOutdated(RtpPacket oldest, RtpPacket newest) {
    return bySequence.size() > CAPACITY
        || MediaClock.VIDEO.time(newest.timestamp() - oldest.timestamp()).exceeds(MAX_AGE);
  }

  /** The packet, unless it is forgotten or a copy sent under {@code rest} ago may yet arrive. */
  public Optional<RtpPacket> claim(int sequence, TimeDelta rest, Timestamp now) {
    Entry entry = bySequence.get(sequence);
    if (entry == null || now.isBefore(entry.resendableAt)) {
      return Optional.empty();
    }
    entry.resendableAt = now.plus(rest);
    return Optional.of(entry.packet);
  }

  public void clear() {
    bySequence.clear();
  }
}
