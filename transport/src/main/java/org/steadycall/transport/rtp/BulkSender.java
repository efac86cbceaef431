package org.steadycall.transport.rtp;

import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Optional;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.pacing.Pacer;

/**
 * Fills what the media leave of the target with bulk data. Such packets have no stamp, so both ends
 * count each with the next RTP packet, and the controller sees the whole flow.
 */
final class BulkSender {
  /** What a late timer loses is made up to this much. */
  private static final TimeDelta MAX_CREDIT = millis(20);

  private static final TimeDelta MAX_DEBT = millis(300);

  /**
   * Data is under way for this long after its last packet, so that video's share does not flicker.
   */
  private static final TimeDelta LINGER = millis(300);

  /**
   * Data waits no longer than this for an RTP packet to be counted with. Voice comes a little more
   * often.
   */
  private static final TimeDelta MAX_UNCOUNTED = millis(25);

  /** Lost packets bring no report, so while the window is closed, a stamp still goes this often. */
  private static final TimeDelta PROBE_INTERVAL = millis(250);

  private final Pacer pacer;
  private Optional<BulkData> source = Optional.empty();
  private Timestamp freeAt = Timestamp.ZERO;
  private Timestamp underWayUntil = Timestamp.ZERO;
  private Timestamp stampedAt = Timestamp.ZERO;
  private DataSize uncounted = DataSize.ZERO;
  private int routeOverhead;

  BulkSender(Pacer pacer) {
    this.pacer = pacer;
  }

  void setSource(BulkData source) {
    this.source = Optional.of(source);
  }

  void setRouteOverhead(int bytes) {
    routeOverhead = bytes;
  }

  boolean isUnderWay(Timestamp now) {
    return isWaiting() || now.isBefore(underWayUntil);
  }

  void holdUntil(Timestamp time) {
    freeAt = freeAt.orLater(time);
  }

  /** Counts any packet that has left. */
  void onSent(DataSize size, Decision.Bulk allowed, Timestamp now) {
    freeAt =
        freeAt
            .orLater(now.minus(MAX_CREDIT))
            .plus(size.at(allowed.total()))
            .orEarlier(now.plus(MAX_DEBT));
  }

  /** The data that has left since the last RTP packet, which is leaving now. */
  DataSize takeUncounted(Timestamp now) {
    DataSize taken = uncounted;
    uncounted = DataSize.ZERO;
    stampedAt = now;
    return taken;
  }

  /** When an empty RTP packet must go, if no other has. */
  Timestamp nextStampAt() {
    if (uncounted.exceeds(DataSize.ZERO)) {
      return stampedAt.plus(MAX_UNCOUNTED);
    }
    return isWaiting() ? stampedAt.plus(PROBE_INTERVAL) : Timestamp.NEVER;
  }

  Timestamp nextSendAt(Decision.Bulk allowed) {
    return allowed.open() && isWaiting() ? freeAt.orLater(pacer.idleAt()) : Timestamp.NEVER;
  }

  /** Sends a packet if one is due, and returns its size. */
  Optional<DataSize> poll(Decision.Bulk allowed, Timestamp now) {
    if (now.isBefore(nextSendAt(allowed))) {
      return Optional.empty();
    }
    DataSize size = bytes((long) source.orElseThrow().sendNext(now) + routeOverhead);
    pacer.spend(size, now);
    uncounted = uncounted.plus(size);
    underWayUntil = now.plus(LINGER);
    return Optional.of(size);
  }

  private boolean isWaiting() {
    return source.isPresent() && source.get().isWaiting();
  }
}
