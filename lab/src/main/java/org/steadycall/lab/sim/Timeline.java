package org.steadycall.lab.sim;

import java.util.PriorityQueue;
import java.util.Queue;
import org.steadycall.congestion.units.Timestamp;

/** Virtual time. What is due at the same moment happens in the order in which it was asked for. */
public final class Timeline {
  private record Event(long at, long order, Runnable action) implements Comparable<Event> {
    @Override
    public int compareTo(Event other) {
      return at != other.at ? Long.compare(at, other.at) : Long.compare(order, other.order);
    }
  }

  private final Queue<Event> events = new PriorityQueue<>();
  private long scheduled;
  private Timestamp now = Timestamp.ZERO;

  public Timestamp now() {
    return now;
  }

  public Alarm alarm(Runnable action) {
    return new Alarm(this, action);
  }

  public void at(Timestamp time, Runnable action) {
    events.add(new Event(time.orLater(now).nanos(), scheduled++, action));
  }

  /** Runs all that is due before {@code end}. */
  public void runUntil(Timestamp end) {
    while (!events.isEmpty() && events.element().at() < end.nanos()) {
      Event event = events.remove();
      now = new Timestamp(event.at());
      event.action().run();
    }
    now = end;
  }
}
