package org.steadycall.transport.rtp.pacing;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.packet.RtpPacket;

/** Lets packets out at an even rate, repairs before new video. */
public final class Pacer {
  /** Timers fire a millisecond or two late, and the time lost is made up to this much. */
  private static final TimeDelta CATCH_UP = millis(3);

  /** Voice alone can outrun the lowest rates, and video must not wait for ever to make that up. */
  private static final TimeDelta MAX_DEBT = millis(300);

  /** What was left unused of the ceiling is kept this long, so a frame can still leave briskly. */
  private static final TimeDelta CEILING_CREDIT = millis(60);

  /** A packet, and its size on the wire. */
  public record Queued(RtpPacket packet, DataSize size) {}

  private final Deque<Queued> repairs = new ArrayDeque<>();
  private final Deque<Queued> video = new ArrayDeque<>();
  private DataSize backlog = DataSize.ZERO;
  private DataRate rate;
  private Timestamp freeAt = Timestamp.ZERO;
  private DataRate ceiling;
  private Timestamp underCeilingAt = Timestamp.ZERO;

  public Pacer(DataRate rate, DataRate ceiling) {
    this.rate = rate;
    this.ceiling = ceiling;
  }

  /** Packets are spaced at {@code rate}, and the mean over time stays under {@code ceiling}. */
  public void setRate(DataRate rate, DataRate ceiling) {
    this.rate = rate;
    this.ceiling = ceiling;
  }

  public void addVideo(Queued queued) {
    video.add(queued);
    backlog = backlog.plus(queued.size());
  }

  public void addRepair(Queued queued) {
    repairs.add(queued);
    backlog = backlog.plus(queued.size());
  }

  /** Counts bytes that left without waiting, such as voice, so that the queue waits for them. */
  public void charge(DataSize size, Timestamp now) {
    Timestamp latest = now.plus(MAX_DEBT);
    underCeilingAt =
        underCeilingAt.orLater(now.minus(CEILING_CREDIT)).plus(size.at(ceiling)).orEarlier(latest);
    freeAt = freeAt.orLater(now.minus(CATCH_UP)).plus(size.at(rate)).orEarlier(latest);
  }

  public void holdUntil(Timestamp time) {
    freeAt = freeAt.orLater(time);
  }

  public Timestamp nextSendAt() {
    return repairs.isEmpty() && video.isEmpty() ? Timestamp.NEVER : freeAt.orLater(underCeilingAt);
  }

  /** The next packet, if its time has come. */
  public Optional<Queued> poll(Timestamp now) {
    if (now.isBefore(nextSendAt())) {
      return Optional.empty();
    }
    Queued next = repairs.isEmpty() ? video.remove() : repairs.remove();
    backlog = backlog.minus(next.size());
    charge(next.size(), now);
    return Optional.of(next);
  }

  public DataSize backlog() {
    return backlog;
  }

  public void clear() {
    repairs.clear();
    video.clear();
    backlog = DataSize.ZERO;
  }
}
