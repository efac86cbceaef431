package org.steadycall.lab.rate;

import org.steadycall.congestion.units.DataSize;
import org.steadycall.lab.sim.Alarm;
import org.steadycall.lab.sim.Traffic;
import org.steadycall.lab.sim.Wire;

/** Sends exactly the rate. */
final class IdealSource implements Traffic.Sender {
  private final Protocol protocol;
  private final Wire wire;
  private final DataSize packet;
  private final Alarm next;

  IdealSource(Protocol protocol, Wire wire, DataSize packet) {
    this.protocol = protocol;
    this.wire = wire;
    this.packet = packet;
    this.next = wire.alarm(this::send);
  }

  @Override
  public void start() {
    send();
  }

  @Override
  public void stop() {
    next.cancel();
  }

  private void send() {
    protocol.send(packet, () -> {});
    next.set(wire.now().plus(packet.at(protocol.rate())));
  }
}
