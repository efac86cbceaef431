package org.steadycall.transport.rtp.clock;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayList;
import java.util.List;
import org.steadycall.congestion.clock.OffsetEstimator;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Now and then lets the bottleneck run empty, so that one clock message meets no queue.
 *
 * <p>DCCC keeps a queue standing for a whole call, which would hide both the clocks' drift and the
 * path's base delay. So outgoing packets wait here for as long as they would have waited in that
 * queue, the clock message goes first, and they follow. They arrive about when they would have.
 */
public final class QueueDrain {
  /** With a queue in both directions, nothing else shows the drift. */
  private static final TimeDelta WAIT_WHEN_BLIND = seconds(5);

  /** Otherwise a drain only confirms the base delay. */
  private static final TimeDelta WAIT = seconds(30);

  /** A drain that fails was up against someone else's queue, so the wait doubles, up to this. */
  private static final TimeDelta MAX_WAIT = seconds(90);

  /** The queue is known as a mean, and may be part of a frame longer just now. */
  private static final TimeDelta MARGIN = millis(10);

  /** The last drain may have failed only because it began on a swing of the queue. */
  private static final TimeDelta WIDE_MARGIN = millis(30);

  /** A queue longer than any threshold allows is not one that we keep. */
  private static final TimeDelta MAX_HOLD = millis(300);

  private final List<Runnable> held = new ArrayList<>();
  private Timestamp endsAt = Timestamp.NEVER;
  private Timestamp lastBegan = Timestamp.ZERO;
  private TimeDelta backOff = TimeDelta.ZERO;

  /** Starts a drain if one is due. {@code queue} is the wait that our packets meet now. */
  public void consider(OffsetEstimator clocks, TimeDelta queue, Timestamp now) {
    boolean lastFailed = clocks.outboundClearAt().isBefore(lastBegan);
    boolean blind = now.since(clocks.inboundClearAt()).exceeds(WAIT_WHEN_BLIND);
    TimeDelta wait =
        (blind ? WAIT_WHEN_BLIND : WAIT).atLeast(lastFailed ? backOff : TimeDelta.ZERO);
    if (!isHolding()
        && now.since(clocks.outboundClearAt().orLater(lastBegan)).exceeds(wait)
        && MAX_HOLD.exceeds(queue)) {
      backOff = wait.times(lastFailed ? 2 : 1).atMost(MAX_WAIT);
      lastBegan = now;
      endsAt = now.plus(queue.atLeast(TimeDelta.ZERO)).plus(lastFailed ? WIDE_MARGIN : MARGIN);
    }
  }

  /** Sends now, or when the drain ends. */
  public void pass(Runnable send) {
    if (isHolding()) {
      held.add(send);
    } else {
      send.run();
    }
  }

  public Timestamp endsAt() {
    return endsAt;
  }

  /** Sends the clock message through the empty queue, and then all that was held. */
  public void end(Runnable sendClockMessage) {
    endsAt = Timestamp.NEVER;
    sendClockMessage.run();
    held.forEach(Runnable::run);
    held.clear();
  }

  public boolean isHolding() {
    return endsAt.isBefore(Timestamp.NEVER);
  }
}
