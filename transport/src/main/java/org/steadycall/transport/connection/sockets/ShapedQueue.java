package org.steadycall.transport.connection.sockets;

import static org.steadycall.congestion.units.DataSize.bytes;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BiConsumer;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.ice.Hop;
import org.steadycall.transport.events.NetworkEmulator;
import org.steadycall.transport.wire.Overhead;

/** Holds each packet for as long as an emulated link would, and keeps their order. */
final class ShapedQueue {
  private record Held(Timestamp until, byte[] data, Hop to) {}

  private final NetworkEmulator emulator;
  private final BiConsumer<byte[], Hop> wire;
  private final Deque<Held> held = new ArrayDeque<>();

  ShapedQueue(NetworkEmulator emulator, BiConsumer<byte[], Hop> wire) {
    this.emulator = emulator;
    this.wire = wire;
  }

  void send(byte[] data, Hop to, Timestamp now) {
    emulator
        .admit(data, bytes((long) data.length + Overhead.ipAndUdp(to.address())), now)
        .ifPresent(until -> held.add(new Held(until, data, to)));
    poll(now);
  }

  Timestamp nextDeadline() {
    return held.isEmpty() ? Timestamp.NEVER : held.getFirst().until();
  }

  void poll(Timestamp now) {
    while (!held.isEmpty() && now.hasReached(nextDeadline())) {
      Held next = held.remove();
      wire.accept(next.data(), next.to());
    }
  }
}
