package org.steadycall.transport.rtp.pacing;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.packet.RtpPacket;

/** Lets packets out at an even rate, retransmissions before new video. */
public final class Pacer {
  /** The time that a late timer loses is made up to this much. Windows may tick each 15.6 ms. */
  private static final TimeDelta MAX_CATCH_UP = millis(20);

  /** Voice alone can outrun the lowest rates, and video must not wait for ever to make that up. */
  private static final TimeDelta MAX_DEBT = millis(300);

  /**
   * What was left unused of the highest rate is kept this long, so a frame can still leave briskly.
   */
  private static final TimeDelta MAX_RATE_CREDIT = millis(100);

  /**
   * A packet that waits.
   *
   * @param packet makes and numbers it as it leaves, so that one that is dropped leaves no gap
   * @param size on the wire
   */
  public record Queued(Supplier<RtpPacket> packet, DataSize size, boolean retransmission) {}

  /** {@code inTrain} is whether it follows the one before it at once. */
  private record Slot(Queued queued, boolean startsFrame, boolean inTrain) {}

  private final Deque<Queued> retransmissions = new ArrayDeque<>();
  private final Deque<Slot> video = new ArrayDeque<>();
  private DataSize backlog = DataSize.ZERO;
  private Decision.Pacing pacing;
  private Timestamp freeAt = Timestamp.ZERO;
  private Timestamp underMaxAt = Timestamp.ZERO;

  public Pacer(Decision.Pacing pacing) {
    this.pacing = pacing;
  }

  public void setPacing(Decision.Pacing pacing) {
    this.pacing = pacing;
  }

  public void addFrame(List<Queued> packets, Timestamp now) {
    wake(now);
    DataSize ahead = DataSize.ZERO;
    for (int i = 0; i < packets.size(); i++) {
      // A train has two packets at least, unless the controller wants none.
      boolean inTrain = i > 0 && pacing.train().exceeds(i == 1 ? DataSize.ZERO : ahead);
      video.add(new Slot(packets.get(i), i == 0, inTrain));
      ahead = ahead.plus(packets.get(i).size());
    }
    backlog = backlog.plus(ahead);
  }

  public void addRetransmission(Queued queued, Timestamp now) {
    wake(now);
    retransmissions.add(queued);
    backlog = backlog.plus(queued.size());
  }

  /** Counts bytes that left without waiting, such as voice, so that the queue waits for them. */
  public void charge(DataSize size, Timestamp now) {
    wake(now);
    spend(size, now);
  }

  public void holdUntil(Timestamp time) {
    freeAt = freeAt.orLater(time);
  }

  public Timestamp nextSendAt() {
    if (isEmpty()) {
      return Timestamp.NEVER;
    }
    return isInTrain() ? Timestamp.ZERO : freeAt.orLater(underMaxAt);
  }

  /** When a packet that ranks below video may leave. */
  public Timestamp idleAt() {
    return isEmpty() ? freeAt.orLater(underMaxAt) : Timestamp.NEVER;
  }

  /** The next packet, if its time has come. */
  public Optional<Queued> poll(Timestamp now) {
    if (now.isBefore(nextSendAt())) {
      return Optional.empty();
    }
    Queued next =
        retransmissions.isEmpty() || isInTrain()
            ? video.remove().queued()
            : retransmissions.remove();
    backlog = backlog.minus(next.size());
    spend(next.size(), now);
    return Optional.of(next);
  }

  public boolean hasRetransmissions() {
    return !retransmissions.isEmpty();
  }

  public DataSize backlog() {
    return backlog;
  }

  /**
   * Drops all but the rest of a frame that has begun to leave, which a receiver could take for
   * whole.
   */
  public void dropWholeFrames() {
    List<Slot> begun = video.stream().takeWhile(slot -> !slot.startsFrame()).toList();
    clear();
    video.addAll(begun);
    begun.forEach(slot -> backlog = backlog.plus(slot.queued().size()));
  }

  public void clear() {
    retransmissions.clear();
    video.clear();
    backlog = DataSize.ZERO;
  }

  /** Time in which nothing waited earns no credit. */
  private void wake(Timestamp now) {
    if (isEmpty()) {
      freeAt = freeAt.orLater(now);
    }
  }

  /** Counts bytes that left in their turn. */
  public void spend(DataSize size, Timestamp now) {
    Timestamp latest = now.plus(MAX_DEBT);
    underMaxAt =
        underMaxAt
            .orLater(now.minus(MAX_RATE_CREDIT))
            .plus(size.at(pacing.maxRate()))
            .orEarlier(latest);
    freeAt = freeAt.orLater(now.minus(MAX_CATCH_UP)).plus(size.at(pacing.rate())).orEarlier(latest);
  }

  private boolean isInTrain() {
    return !video.isEmpty() && video.getFirst().inTrain();
  }

  private boolean isEmpty() {
    return retransmissions.isEmpty() && video.isEmpty();
  }
}
