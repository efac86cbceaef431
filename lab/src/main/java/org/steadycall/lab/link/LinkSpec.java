package org.steadycall.lab.link;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * What one direction of a link is like.
 *
 * @param jitter each packet is held for a random time up to this, but never overtaken for it
 * @param reordering the share of packets that take {@link #DETOUR} longer, and may be overtaken
 */
public record LinkSpec(
    Capacity capacity,
    TimeDelta delay,
    Buffer buffer,
    Loss loss,
    TimeDelta jitter,
    double reordering) {
  /** About what a few retries on a wireless hop cost. */
  public static final TimeDelta DETOUR = millis(20);

  /** The usual buffer of RFC 8867's test cases. */
  private static final Buffer USUAL_BUFFER = new Buffer.Time(millis(300));

  /** A clean link with a buffer of 300 ms. */
  public static LinkSpec link(Capacity capacity, TimeDelta delay) {
    return new LinkSpec(capacity, delay, USUAL_BUFFER, Loss.NONE, TimeDelta.ZERO, 0);
  }

  public static LinkSpec link(DataRate capacity, TimeDelta delay) {
    return link(Steps.fixed(capacity), delay);
  }

  public LinkSpec withCapacity(Capacity capacity) {
    return new LinkSpec(capacity, delay, buffer, loss, jitter, reordering);
  }

  public LinkSpec withDelay(TimeDelta delay) {
    return new LinkSpec(capacity, delay, buffer, loss, jitter, reordering);
  }

  public LinkSpec withBuffer(Buffer buffer) {
    return new LinkSpec(capacity, delay, buffer, loss, jitter, reordering);
  }

  public LinkSpec withBuffer(int packets) {
    return withBuffer(new Buffer.Packets(packets));
  }

  public LinkSpec withBuffer(TimeDelta time) {
    return withBuffer(new Buffer.Time(time));
  }

  public LinkSpec withLoss(Loss loss) {
    return new LinkSpec(capacity, delay, buffer, loss, jitter, reordering);
  }

  public LinkSpec withJitter(TimeDelta jitter) {
    return new LinkSpec(capacity, delay, buffer, loss, jitter, reordering);
  }

  public LinkSpec withReordering(double reordering) {
    return new LinkSpec(capacity, delay, buffer, loss, jitter, reordering);
  }
}
