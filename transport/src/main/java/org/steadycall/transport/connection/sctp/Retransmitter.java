package org.steadycall.transport.connection.sctp;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Keeps chunks until they are acknowledged, and tells which were lost. As in RACK (RFC 8985), a
 * chunk is lost once those sent after it have arrived, so a lost repeat is found as soon as any
 * other.
 */
final class Retransmitter {
  /** Fewer packets than this may overtake one that is not lost. */
  private static final int REORDERING = 3;

  private static final TimeDelta MIN_TIMEOUT = millis(300);
  private static final TimeDelta MAX_TIMEOUT = seconds(2);

  /** A chunk that has been sent. */
  private static final class Entry {
    final DataChunk chunk;
    long turn;
    Timestamp sentAt = Timestamp.ZERO;
    boolean repeated;
    boolean arrived;

    Entry(DataChunk chunk) {
      this.chunk = chunk;
    }
  }

  private final Deque<Entry> outstanding = new ArrayDeque<>();
  private final Set<Entry> lost = new LinkedHashSet<>();
  private long turns;
  private long bytesInFlight;
  private TimeDelta shortestRoundTrip = MAX_TIMEOUT;
  private TimeDelta roundTrip = TimeDelta.ZERO;
  private TimeDelta timeout = MIN_TIMEOUT;
  private Timestamp timeoutAt = Timestamp.NEVER;

  void onSent(DataChunk chunk, Timestamp now) {
    var entry = new Entry(chunk);
    outstanding.add(entry);
    bytesInFlight += chunk.payload().length;
    stamp(entry, now);
  }

  /** The chunks from the oldest that is missing on. */
  int chunks() {
    return outstanding.size();
  }

  long bytesInFlight() {
    return bytesInFlight;
  }

  void onSack(Sack sack, Timestamp now) {
    var listed = new BitSet();
    sack.blocks()
        .forEach(block -> listed.set(block.first(), Math.max(block.first(), block.last() + 1)));
    long bytesBefore = bytesInFlight;
    long lostThrough = 0;
    for (Entry entry : outstanding) {
      int ahead = entry.chunk.tsn() - sack.through();
      if (!entry.arrived && (ahead <= 0 || listed.get(ahead))) {
        lostThrough = Math.max(lostThrough, onArrived(entry, now));
      }
    }
    while (!outstanding.isEmpty() && outstanding.getFirst().chunk.tsn() - sack.through() <= 0) {
      outstanding.remove();
    }
    for (Entry entry : outstanding) {
      if (!entry.arrived && entry.turn <= lostThrough) {
        lost.add(entry);
      }
    }
    if (bytesInFlight < bytesBefore || outstanding.isEmpty()) {
      timeout = roundTrip.times(2).atLeast(MIN_TIMEOUT).atMost(MAX_TIMEOUT);
      timeoutAt = outstanding.isEmpty() ? Timestamp.NEVER : now.plus(timeout);
    }
  }

  boolean hasLost(Predicate<DataChunk> kind) {
    return !lost.isEmpty() && lost.stream().anyMatch(entry -> kind.test(entry.chunk));
  }

  /** The first lost chunk of that kind, which is then taken to be sent again. */
  Optional<DataChunk> takeLost(Predicate<DataChunk> kind, Timestamp now) {
    return lost.stream()
        .filter(entry -> kind.test(entry.chunk))
        .findFirst()
        .map(entry -> repeat(entry, now));
  }

  Timestamp timeoutAt() {
    return timeoutAt;
  }

  /**
   * After a silence, only the oldest chunk is sent again. Its acknowledgement shows what else is
   * lost.
   */
  Optional<DataChunk> poll(Timestamp now) {
    if (now.isBefore(timeoutAt)) {
      return Optional.empty();
    }
    timeout = timeout.times(2).atMost(MAX_TIMEOUT);
    timeoutAt = now.plus(timeout);
    return Optional.of(repeat(outstanding.getFirst(), now));
  }

  /** The last chunks that have not arrived, oldest first. */
  List<DataChunk> newest(int most) {
    List<DataChunk> missing =
        outstanding.stream().filter(entry -> !entry.arrived).map(entry -> entry.chunk).toList();
    return missing.subList(Math.max(0, missing.size() - most), missing.size());
  }

  /** Returns the last turn whose chunk should have arrived by now. */
  private long onArrived(Entry entry, Timestamp now) {
    entry.arrived = true;
    lost.remove(entry);
    bytesInFlight -= entry.chunk.payload().length;
    TimeDelta took = now.since(entry.sentAt);
    if (entry.repeated) {
      // So quick an answer is to the first copy.
      return shortestRoundTrip.exceeds(took) ? 0 : entry.turn;
    }
    roundTrip = took;
    shortestRoundTrip = shortestRoundTrip.atMost(took);
    return entry.turn - REORDERING;
  }

  private DataChunk repeat(Entry entry, Timestamp now) {
    lost.remove(entry);
    entry.repeated = true;
    stamp(entry, now);
    return entry.chunk;
  }

  private void stamp(Entry entry, Timestamp now) {
    entry.turn = ++turns;
    entry.sentAt = now;
    timeoutAt = timeoutAt.orEarlier(now.plus(timeout));
  }
}
