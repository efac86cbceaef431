package org.steadycall.lab.sim;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.lab.link.Link;

/** RFC 8290's scheduler: flows take turns, sparse ones first, and CoDel keeps each queue short. */
final class FqCodel implements Bottleneck {
  // The defaults of RFC 8290, section 5.2.
  private static final TimeDelta TARGET = millis(5);
  private static final TimeDelta INTERVAL = millis(100);
  private static final int QUANTUM_BYTES = 1514;
  private static final int MAX_PACKETS = 10_240;

  private record Waiting(Packet packet, Timestamp since) {}

  private final Link link;
  private final Timeline timeline;
  private final Alarm linkIdle;
  private final Map<Wire, FlowQueue> queues = new HashMap<>();
  private final Deque<FlowQueue> newFlows = new ArrayDeque<>();
  private final Deque<FlowQueue> oldFlows = new ArrayDeque<>();

  FqCodel(Link link, Timeline timeline) {
    this.link = link;
    this.timeline = timeline;
    linkIdle = timeline.alarm(this::serve);
  }

  @Override
  public void offer(Packet packet) {
    FlowQueue queue = queues.computeIfAbsent(packet.flow(), flow -> new FlowQueue());
    if (queue.packets.size() >= MAX_PACKETS) {
      packet.onLoss().run();
      return;
    }
    queue.add(packet);
    if (!newFlows.contains(queue) && !oldFlows.contains(queue)) {
      queue.deficit = QUANTUM_BYTES;
      newFlows.add(queue);
    }
    linkIdle.set(link.idleAt());
  }

  private void serve() {
    while (!newFlows.isEmpty() || !oldFlows.isEmpty()) {
      boolean isNew = !newFlows.isEmpty();
      Deque<FlowQueue> turns = isNew ? newFlows : oldFlows;
      FlowQueue queue = turns.getFirst();
      if (queue.deficit <= 0) {
        queue.deficit += QUANTUM_BYTES;
        oldFlows.add(turns.remove());
      } else if (queue.packets.isEmpty()) {
        turns.remove();
        if (isNew) {
          oldFlows.add(queue);
        }
      } else {
        Packet packet = queue.take(timeline.now());
        queue.deficit -= packet.size().bytes();
        packet.cross(link, timeline.now());
        linkIdle.set(link.idleAt());
        return;
      }
    }
  }

  /** One flow's packets, under CoDel (RFC 8289). */
  private final class FlowQueue {
    final Deque<Waiting> packets = new ArrayDeque<>();
    long deficit;
    private long bytes;
    private int drops;
    private boolean dropping;
    private Timestamp dropAt = Timestamp.NEVER;
    private Timestamp lastDropAt = Timestamp.ZERO;

    void add(Packet packet) {
      packets.add(new Waiting(packet, timeline.now()));
      bytes += packet.size().bytes();
    }

    /** The last packet's worth is never dropped, so there is always one to return. */
    Packet take(Timestamp now) {
      while (true) {
        Waiting head = packets.remove();
        bytes -= head.packet().size().bytes();
        if (TARGET.exceeds(now.since(head.since())) || bytes <= QUANTUM_BYTES) {
          dropping = false;
          dropAt = Timestamp.NEVER;
        } else if (dropAt.equals(Timestamp.NEVER)) {
          dropAt = now.plus(INTERVAL);
        }
        if (now.isBefore(dropAt)) {
          return head.packet();
        }
        head.packet().onLoss().run();
        scheduleNextDrop(now);
      }
    }

    /** Drops come ever closer, and a queue that soon stands again goes on near its last pace. */
    private void scheduleNextDrop(Timestamp now) {
      boolean recent = INTERVAL.times(16).exceeds(now.since(lastDropAt));
      drops = dropping ? drops + 1 : recent ? Math.max(1, drops - 2) : 1;
      dropAt = (dropping ? dropAt : now).plus(INTERVAL.times(1 / Math.sqrt(drops)));
      dropping = true;
      lastDropAt = now;
    }
  }
}
