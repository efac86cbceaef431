package org.steadycall.lab.rate;

import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.lab.call.EncoderModel;
import org.steadycall.lab.sim.Alarm;
import org.steadycall.lab.sim.Traffic;
import org.steadycall.lab.sim.Wire;

/** Video for the rivals: thirty frames a second from the encoder's model, sent at their rate. */
final class FrameSource implements Traffic.Sender {
  private static final TimeDelta FRAME = seconds(1.0 / 30);
  private static final int MAX_PACKET_BYTES = 1250;

  private final Protocol protocol;
  private final Wire wire;
  private final EncoderModel encoder;
  private final Alarm camera;
  private Timestamp busyUntil = Timestamp.ZERO;

  FrameSource(Protocol protocol, Wire wire) {
    this.protocol = protocol;
    this.wire = wire;
    this.encoder = new EncoderModel(wire.random());
    this.camera = wire.alarm(this::capture);
  }

  @Override
  public void start() {
    capture();
  }

  @Override
  public void stop() {
    camera.cancel();
  }

  /** A frame gets the time that is left until the next is taken, so no backlog builds. */
  private void capture() {
    Timestamp takenAt = wire.now();
    camera.set(takenAt.plus(FRAME));
    busyUntil = busyUntil.orLater(takenAt);
    TimeDelta left = FRAME.minus(busyUntil.since(takenAt));
    long frameBytes = encoder.encode(protocol.rate().over(left)).bytes();
    long packets = (frameBytes + MAX_PACKET_BYTES - 1) / MAX_PACKET_BYTES;
    DataSize size = bytes(frameBytes / packets);
    for (long unsent = packets; unsent > 0; unsent--) {
      Runnable onArrival = unsent > 1 ? () -> {} : () -> wire.onFrameArrived(takenAt);
      wire.timeline().at(busyUntil, () -> protocol.send(size, onArrival));
      busyUntil = busyUntil.plus(size.at(protocol.rate()));
    }
  }
}
