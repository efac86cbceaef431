package org.steadycall.lab.link;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;

/** How much a queue holds. The packet that is being sent counts. */
public sealed interface Buffer {
  boolean isFull(int packets, DataSize size, DataRate capacity);

  /** So many packets, whatever their size. */
  record Packets(int most) implements Buffer {
    @Override
    public boolean isFull(int packets, DataSize size, DataRate capacity) {
      return packets >= most;
    }

    @Override
    public String toString() {
      return most + " packets";
    }
  }

  /** A queue for each flow, kept short by CoDel. The simulator keeps these in front of the link. */
  record FqCodel() implements Buffer {
    @Override
    public boolean isFull(int packets, DataSize size, DataRate capacity) {
      return false;
    }

    @Override
    public String toString() {
      return "fq_codel";
    }
  }

  /** What the link carries in this time, so it grows and shrinks with a stepped capacity. */
  record Time(TimeDelta most) implements Buffer {
    @Override
    public boolean isFull(int packets, DataSize size, DataRate capacity) {
      return size.exceeds(capacity.over(most));
    }

    @Override
    public String toString() {
      return Math.round(most.toMillis()) + " ms";
    }
  }
}
