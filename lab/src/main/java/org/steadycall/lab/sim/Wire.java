package org.steadycall.lab.sim;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * The world as one flow meets it: a path there and back, a clock that both its ends share, and
 * chance. A packet is a size, and what happens if it arrives.
 */
public final class Wire {
  /** Links in the order that they are crossed, and a last stretch that is the flow's alone. */
  record Route(List<Bottleneck> links, TimeDelta extraDelay) {}

  private final Timeline timeline;
  private final Route there;
  private final Route back;
  private final Recorder recorder;
  private final Random random;

  Wire(Timeline timeline, Route there, Route back, Recorder recorder, long seed) {
    this.timeline = timeline;
    this.there = there;
    this.back = back;
    this.recorder = recorder;
    this.random = new Random(seed);
  }

  public Timestamp now() {
    return timeline.now();
  }

  public Timeline timeline() {
    return timeline;
  }

  public Alarm alarm(Runnable action) {
    return timeline.alarm(action);
  }

  /** Unlike the JDK's newer generators, this one gives the same numbers in every release. */
  public Random random() {
    return random;
  }

  /** Sends data, which is what a flow is scored on. */
  public void send(DataSize size, Runnable onArrival) {
    Timestamp sentAt = now();
    recorder.onSent(size, sentAt);
    carry(
        there,
        0,
        size,
        () -> {
          recorder.onDelivered(size, now().since(sentAt), now());
          onArrival.run();
        },
        () -> recorder.onLost(now()));
  }

  /** Sends in the reverse direction, which is not scored. */
  public void reply(DataSize size, Runnable onArrival) {
    carry(back, 0, size, onArrival, () -> {});
  }

  /** Scores a video frame whose last packet has just arrived. */
  public void onFrameArrived(Timestamp takenAt) {
    recorder.onFrame(now().since(takenAt), now());
  }

  private void carry(Route route, int hop, DataSize size, Runnable onArrival, Runnable onLoss) {
    Consumer<Timestamp> onLeaving =
        hop + 1 < route.links().size()
            ? at -> timeline.at(at, () -> carry(route, hop + 1, size, onArrival, onLoss))
            : at -> timeline.at(at.plus(route.extraDelay()), onArrival);
    route.links().get(hop).offer(new Bottleneck.Packet(this, size, onLeaving, onLoss));
  }
}
