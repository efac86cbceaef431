package org.steadycall.lab.rate;

import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.lab.sim.Alarm;
import org.steadycall.lab.sim.Traffic;
import org.steadycall.lab.sim.Wire;

/** The sending side of a call, without repair: a camera, an encoder and a pacer. */
final class VideoSource implements Traffic.Sender {
  private static final TimeDelta FRAME = seconds(1.0 / 30);

  /** The two ways in which calls pace: a multiple of the rate, and the backlog that is aimed at. */
  record Pacing(double factor, TimeDelta leastBacklog, TimeDelta mostBacklog) {
    static final Pacing BRISK = new Pacing(1.5, TimeDelta.ZERO, millis(15));
    static final Pacing EVEN = new Pacing(1, FRAME, FRAME);
  }

  // These five are as in a call; the transport's RateControl gives the reasons.
  private static final int MAX_PACKET_BYTES = 1250;
  private static final TimeDelta SKIP_BACKLOG = millis(100);
  private static final TimeDelta BACKLOG_REPAY = millis(150);
  private static final TimeDelta MAX_SILENCE = millis(500);
  private static final double MIN_SHARE = 0.25;

  private record Queued(DataSize size, Runnable onArrival) {}

  private final Protocol protocol;
  private final Wire wire;
  private final Pacing pacing;
  private final EncoderModel encoder;
  private final Alarm camera;
  private final Alarm pacer;
  private final Deque<Queued> queue = new ArrayDeque<>();

  /** When the frames since the last one sent were taken. A skipped one is as late as the next. */
  private final List<Timestamp> unsent = new ArrayList<>();

  private DataSize backlog = DataSize.ZERO;
  private Timestamp pacerFreeAt = Timestamp.ZERO;
  private Timestamp lastFrameAt = Timestamp.ZERO;

  VideoSource(Protocol protocol, Wire wire, Pacing pacing) {
    this.protocol = protocol;
    this.wire = wire;
    this.pacing = pacing;
    this.encoder = new EncoderModel(wire.random());
    this.camera = wire.alarm(this::film);
    this.pacer = wire.alarm(this::release);
  }

  @Override
  public void start() {
    film();
  }

  @Override
  public void stop() {
    camera.cancel();
  }

  private void film() {
    Timestamp now = wire.now();
    camera.set(now.plus(FRAME));
    boolean pathHasRoom = protocol.maySend() || now.since(lastFrameAt).exceeds(MAX_SILENCE);
    unsent.add(now);
    if (pathHasRoom && !backlog.at(pacingRate()).exceeds(SKIP_BACKLOG)) {
      lastFrameAt = now;
      List<Timestamp> standsFor = List.copyOf(unsent);
      unsent.clear();
      enqueue(
          encoder.encode(videoRate().over(FRAME)), () -> standsFor.forEach(wire::onFrameArrived));
    }
  }

  private DataRate videoRate() {
    if (!protocol.maySend()) {
      return protocol.rate().times(MIN_SHARE);
    }
    TimeDelta waiting = backlog.at(protocol.rate());
    TimeDelta excess =
        waiting.minus(waiting.atLeast(pacing.leastBacklog()).atMost(pacing.mostBacklog()));
    return protocol.usableRate().times(1 - excess.dividedBy(BACKLOG_REPAY));
  }

  private DataRate pacingRate() {
    return protocol.rate().times(pacing.factor());
  }

  private void enqueue(DataSize frame, Runnable onArrival) {
    long packets = (frame.bytes() + MAX_PACKET_BYTES - 1) / MAX_PACKET_BYTES;
    DataSize size = bytes(frame.bytes() / packets);
    for (long left = packets; left > 0; left--) {
      queue.add(new Queued(size, left > 1 ? () -> {} : onArrival));
      backlog = backlog.plus(size);
    }
    pacer.set(pacerFreeAt);
  }

  private void release() {
    Queued packet = queue.remove();
    backlog = backlog.minus(packet.size());
    protocol.send(packet.size(), packet.onArrival());
    pacerFreeAt = wire.now().plus(packet.size().at(pacingRate()));
    if (!queue.isEmpty()) {
      pacer.set(pacerFreeAt);
    }
  }
}
