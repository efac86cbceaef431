package org.steadycall.lab.link;

import static org.steadycall.congestion.units.TimeDelta.millis;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Optional;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * What one direction of a link is like.
 *
 * @param jitter each packet is held for a random time up to this, but never overtaken for it
 * @param reordering the share of packets that take {@link #DETOUR} longer, and may be overtaken
 */
@RecordBuilder
public record LinkSpec(
    Capacity capacity,
    TimeDelta delay,
    Buffer buffer,
    Loss loss,
    TimeDelta jitter,
    double reordering,
    Optional<Stalls> stalls,
    Optional<Reroute> reroute,
    Optional<Policer> policer)
    implements LinkSpecBuilder.With {
  /** Nothing leaves the queue for the last {@code length} of each {@code period}. */
  public record Stalls(TimeDelta period, TimeDelta length) {
    public Stalls {
      if (!period.exceeds(length)) {
        throw new IllegalArgumentException(
            "A stall must be shorter than the time from one to the next.");
      }
    }

    /** The end of the stall that {@code time} falls in, or else that time itself. */
    TimeDelta resumeAt(TimeDelta time) {
      var left = new TimeDelta(period.nanos() - time.nanos() % period.nanos());
      return length.exceeds(left) ? time.plus(left) : time;
    }
  }

  /** The route changes at a given time, to one with this delay. */
  public record Reroute(TimeDelta at, TimeDelta delay) {}

  /** A token bucket in front of the queue. It drops what is over its rate, and delays nothing. */
  public record Policer(DataRate rate, TimeDelta burst) {}

  /** About what a few retries on a wireless hop cost. */
  public static final TimeDelta DETOUR = millis(20);

  /** The usual buffer of RFC 8867's test cases. */
  private static final Buffer USUAL_BUFFER = new Buffer.Time(millis(300));

  /** A clean link with a buffer of 300 ms. */
  public static LinkSpec link(Capacity capacity, TimeDelta delay) {
    return new LinkSpec(
        capacity,
        delay,
        USUAL_BUFFER,
        Loss.NONE,
        TimeDelta.ZERO,
        0,
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  public static LinkSpec link(DataRate capacity, TimeDelta delay) {
    return link(Steps.fixed(capacity), delay);
  }

  public LinkSpec withBuffer(int packets) {
    return withBuffer(new Buffer.Packets(packets));
  }

  public LinkSpec withBuffer(TimeDelta time) {
    return withBuffer(new Buffer.Time(time));
  }

  public LinkSpec withStalls(Stalls stalls) {
    return withStalls(Optional.of(stalls));
  }

  public LinkSpec withReroute(Reroute reroute) {
    return withReroute(Optional.of(reroute));
  }

  public LinkSpec withPolicer(Policer policer) {
    return withPolicer(Optional.of(policer));
  }

  /** The propagation delay of the route in force. */
  public TimeDelta delayAt(TimeDelta time) {
    return reroute.isPresent() && !reroute.get().at().exceeds(time) ? reroute.get().delay() : delay;
  }
}
