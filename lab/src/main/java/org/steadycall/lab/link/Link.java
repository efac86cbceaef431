package org.steadycall.lab.link;

import java.util.Optional;
import java.util.Random;
import java.util.random.RandomGenerator;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** A drop-tail queue in front of a bottleneck, then a fixed delay. Packets keep their order. */
public final class Link {
  private final TimeDelta delay;
  private final TimeDelta longestWait;
  private final RandomGenerator random;
  private DataRate capacity;
  private double loss;
  private Timestamp busyUntil = new Timestamp(Long.MIN_VALUE);

  /**
   * Makes a link that loses nothing by chance.
   *
   * @param queue the buffer, as the time that the bottleneck takes to empty it
   * @param seed decides which packets {@link #setLoss} takes
   */
  public Link(DataRate capacity, TimeDelta delay, TimeDelta queue, long seed) {
    this.capacity = checked(capacity);
    this.delay = delay;
    this.longestWait = queue;
    this.random = new Random(seed);
  }

  /** Applies to the packets sent from now on. */
  public void setCapacity(DataRate capacity) {
    this.capacity = checked(capacity);
  }

  /** Loses this share of packets at random, from 0 to 1. */
  public void setLoss(double loss) {
    if (!(loss >= 0 && loss <= 1)) {
      throw new IllegalArgumentException("Loss must be from 0 to 1, not " + loss + ".");
    }
    this.loss = loss;
  }

  /** When a packet sent now arrives; empty if it is dropped. */
  public Optional<Timestamp> send(DataSize size, Timestamp now) {
    Timestamp starts = now.orLater(busyUntil);
    if (starts.since(now).exceeds(longestWait) || (loss > 0 && random.nextDouble() < loss)) {
      return Optional.empty();
    }
    busyUntil = starts.plus(size.at(capacity));
    return Optional.of(busyUntil.plus(delay));
  }

  private static DataRate checked(DataRate capacity) {
    if (!capacity.exceeds(DataRate.ZERO)) {
      throw new IllegalArgumentException("A link's capacity must be above zero.");
    }
    return capacity;
  }
}
