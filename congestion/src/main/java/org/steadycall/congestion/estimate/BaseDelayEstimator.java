package org.steadycall.congestion.estimate;

import static org.steadycall.congestion.estimate.Scales.LONG_QUEUE;
import static org.steadycall.congestion.estimate.Scales.MEMORY;
import static org.steadycall.congestion.estimate.Scales.SHORT_QUEUE;
import static org.steadycall.congestion.estimate.Scales.TOLERANCE;
import static org.steadycall.congestion.estimate.Scales.WINDOW;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * How long does the path take with no queue, and when was its queue last empty?
 *
 * <p>The caller knows the least delay of the last minutes. This adds how much longer the route has
 * become since. Its samples are the lowest delay in each feedback, above the caller's least.
 */
final class BaseDelayEstimator {
  /** The lowest delay is compared over this many windows, of which a probe fills the last. */
  static final int WINDOWS = 3;

  /** A delay that rose by this share of its height in one step has jumped. */
  private static final double MIN_JUMP = 0.25;

  /** TCP backs off within three of these, and jitter hardly moves the lowest delay in one. */
  private static final TimeDelta LONG_WINDOW = TimeDelta.millis(1333);

  private record Sample(Timestamp sentAt, TimeDelta delay) {}

  private final Deque<Sample> recent = new ArrayDeque<>();
  private TimeDelta rise = TimeDelta.ZERO;
  private Timestamp emptyAt = Timestamp.ZERO;
  private Timestamp newestAt = Timestamp.ZERO;
  private Timestamp idleSince = Timestamp.NEVER;

  /** Without single packets, the samples are means, which a full buffer keeps level for ever. */
  private boolean hasPackets;

  /** Takes one packet's delay. */
  void onPacket(TimeDelta delay, Timestamp sentAt) {
    hasPackets = true;
    idleSince = metNoQueue(delay) ? idleSince.orEarlier(sentAt) : Timestamp.NEVER;
  }

  /** Whether no packet has met a queue since that time. */
  boolean isIdleSince(Timestamp time) {
    return idleSince.isBefore(time);
  }

  /** Takes the lowest delay in one feedback. */
  void add(TimeDelta lowest, Timestamp sentAt) {
    newestAt = sentAt;
    rise = rise.atMost(lowest.atLeast(TimeDelta.ZERO));
    if (recent.isEmpty() || metNoQueue(lowest)) {
      emptyAt = sentAt;
    }
    recent.addFirst(new Sample(sentAt, lowest));
    while (sentAt.since(recent.getLast().sentAt()).exceeds(MEMORY)) {
      recent.removeLast();
    }
  }

  /** How far the base delay is above the caller's least. */
  TimeDelta rise() {
    return rise;
  }

  /** When the newest packet that has been reported on was sent. */
  Timestamp newestAt() {
    return newestAt;
  }

  /** For how long every packet has met a queue. */
  TimeDelta standingFor() {
    return newestAt.since(emptyAt);
  }

  /** The least queue that a packet has met just now. */
  TimeDelta standingQueue() {
    return floorOf(0, WINDOW).minus(rise);
  }

  /** Whether the queue has been empty in each of the last windows. */
  boolean keepsEmptying() {
    return metNoQueue(Collections.max(floors(WINDOW)));
  }

  /**
   * Whether the lowest delay has jumped and then stayed level. A queue would have grown to it.
   *
   * @param overflowed whether packets were lately lost. A full buffer has a level delay too, until
   *     TCP backs off. So unless the jump was seen, the delay must then stay level for longer
   */
  boolean looksLikeLongerRoute(boolean overflowed) {
    List<TimeDelta> floors = floors(WINDOW);
    boolean level = isLevel(floors);
    TimeDelta floor = Collections.min(floors);
    TimeDelta height = floor.minus(rise);
    TimeDelta tolerance = toleranceAt(floor);
    for (Sample earlier : recent) {
      TimeDelta step = floor.minus(earlier.delay());
      if (step.exceeds(tolerance)) {
        return level && step.exceeds(height.times(MIN_JUMP));
      }
    }
    // Our own queue can have hidden the jump only if that was no longer than such a queue.
    return (level && !overflowed)
        || (hasPackets
            && height.exceeds(SHORT_QUEUE)
            && LONG_QUEUE.exceeds(height)
            && isLevel(floors(LONG_WINDOW)));
  }

  /** Takes the present lowest delay for the base delay. */
  void rebase() {
    rise = Collections.min(floors(WINDOW)).atLeast(TimeDelta.ZERO);
    emptyAt = newestAt;
  }

  private boolean isLevel(List<TimeDelta> floors) {
    TimeDelta floor = Collections.min(floors);
    return !Collections.max(floors).minus(floor).exceeds(toleranceAt(floor));
  }

  private TimeDelta toleranceAt(TimeDelta floor) {
    return TOLERANCE.times(1 + Math.min(1, floor.minus(rise).dividedBy(LONG_QUEUE)));
  }

  private boolean metNoQueue(TimeDelta delay) {
    return TOLERANCE.exceeds(delay.minus(rise));
  }

  private List<TimeDelta> floors(TimeDelta length) {
    var floors = new ArrayList<TimeDelta>();
    for (int window = 0; window < WINDOWS; window++) {
      floors.add(floorOf(window, length));
    }
    return floors;
  }

  /**
   * Windows count back from the newest sample. One with no sample has the next newer one's delay.
   */
  private TimeDelta floorOf(int window, TimeDelta length) {
    TimeDelta floor = rise;
    boolean inside = false;
    for (Sample sample : recent) {
      double age = newestAt.since(sample.sentAt()).dividedBy(length);
      if (age >= window + 1) {
        break;
      }
      floor = inside ? floor.atMost(sample.delay()) : sample.delay();
      inside = age >= window;
    }
    return floor;
  }
}
