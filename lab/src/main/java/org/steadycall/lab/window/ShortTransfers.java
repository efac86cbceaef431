package org.steadycall.lab.window;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.sim.Alarm;
import org.steadycall.lab.sim.Traffic;
import org.steadycall.lab.sim.Wire;

/** Web-like traffic from RFC 8867, section 5.7: a small file, a pause, and another. */
final class ShortTransfers implements Traffic.Sender {
  private static final int MIN_BYTES = 30_000;
  private static final int MAX_BYTES = 50_000;

  /** Pauses are exponential, with this mean. */
  private static final TimeDelta MEAN_PAUSE = seconds(10);

  private final Wire wire;
  private final Tcp tcp;
  private final DataSize packet;
  private final Alarm nextFile;
  private @Nullable Transfer transfer;

  ShortTransfers(Wire wire, Tcp tcp, DataSize packet) {
    this.wire = wire;
    this.tcp = tcp;
    this.packet = packet;
    this.nextFile = wire.alarm(this::fetch);
  }

  @Override
  public void start() {
    pause();
  }

  @Override
  public void stop() {
    nextFile.cancel();
    if (transfer != null) {
      transfer.stop();
    }
  }

  private void pause() {
    nextFile.set(
        wire.now().plus(MEAN_PAUSE.times(-StrictMath.log(1 - wire.random().nextDouble()))));
  }

  private void fetch() {
    double size = MIN_BYTES + wire.random().nextInt(MAX_BYTES - MIN_BYTES);
    transfer =
        new Transfer(
            wire, tcp.newWindow(), packet, Math.round(size / (double) packet.bytes()), this::pause);
    transfer.start();
  }
}
