package org.steadycall.lab.link;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Random loss, a policer, a drop-tail queue, a bottleneck, and then delay. Its life starts at time
 * zero.
 */
public final class Link {
  private record Queued(DataSize size, TimeDelta leavesAt) {}

  private final RandomGenerator random;
  private final Deque<Queued> queue = new ArrayDeque<>();
  private LinkSpec spec;
  private DataSize queued = DataSize.ZERO;

  /** How far along {@link Capacity#bytesBefore} the packets so far reach. */
  private double spoken;

  private boolean lostTheLast;
  private TimeDelta bucketFullAt = TimeDelta.ZERO;
  private TimeDelta lastArrival = TimeDelta.ZERO;

  /** The seed decides everything that is left to chance. */
  public Link(LinkSpec spec, long seed) {
    this.spec = spec;
    this.random = new Random(seed);
  }

  /** Applies to the packets sent from now on. */
  public void change(UnaryOperator<LinkSpec> change) {
    spec = change.apply(spec);
    spoken = queue.isEmpty() ? 0 : spec.capacity().bytesBefore(queue.getLast().leavesAt());
  }

  /** When a packet sent now arrives; empty if it is dropped. Time must not go back. */
  public Optional<Timestamp> send(DataSize size, Timestamp now) {
    TimeDelta time = now.since(Timestamp.ZERO);
    while (!queue.isEmpty() && !queue.getFirst().leavesAt().exceeds(time)) {
      queued = queued.minus(queue.removeFirst().size());
    }
    Capacity capacity = spec.capacity();
    lostTheLast = happens(spec.loss().chance(lostTheLast));
    if (lostTheLast
        || isPoliced(size, time)
        || spec.buffer().isFull(queue.size(), queued, capacity.nominalAt(time))) {
      return Optional.empty();
    }
    spoken = Math.max(spoken, capacity.bytesBefore(time)) + (double) size.bytes();
    TimeDelta leavesAt = capacity.timeOf(spoken).atLeast(time);
    TimeDelta resumesAt =
        spec.stalls().isPresent() ? spec.stalls().get().resumeAt(leavesAt) : leavesAt;
    if (resumesAt.exceeds(leavesAt)) {
      spoken = capacity.bytesBefore(resumesAt) + (double) size.bytes();
      leavesAt = capacity.timeOf(spoken);
    }
    queue.add(new Queued(size, leavesAt));
    queued = queued.plus(size);
    return Optional.of(Timestamp.ZERO.plus(arrivalAfter(leavesAt)));
  }

  /** When the last packet that was taken will have left the queue. */
  public Timestamp idleAt() {
    return Timestamp.ZERO.plus(queue.isEmpty() ? TimeDelta.ZERO : queue.getLast().leavesAt());
  }

  /** The bucket is kept as the time at which it will be full again. */
  private boolean isPoliced(DataSize size, TimeDelta time) {
    if (spec.policer().isEmpty()) {
      return false;
    }
    LinkSpec.Policer policer = spec.policer().get();
    TimeDelta fullAt = bucketFullAt.atLeast(time).plus(size.at(policer.rate()));
    boolean over = bucketFullAt.exceeds(time) && fullAt.minus(time).exceeds(policer.burst());
    bucketFullAt = over ? bucketFullAt : fullAt;
    return over;
  }

  private TimeDelta arrivalAfter(TimeDelta leavesAt) {
    TimeDelta arrival = leavesAt.plus(spec.delayAt(leavesAt));
    if (spec.jitter().exceeds(TimeDelta.ZERO)) {
      arrival = arrival.plus(spec.jitter().times(random.nextDouble()));
    }
    lastArrival = arrival.atLeast(lastArrival);
    return happens(spec.reordering()) ? lastArrival.plus(LinkSpec.DETOUR) : lastArrival;
  }

  private boolean happens(double chance) {
    return chance > 0 && random.nextDouble() < chance;
  }
}
