package org.steadycall.lab.window;

import static org.steadycall.congestion.units.DataSize.bytes;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.lab.sim.Alarm;
import org.steadycall.lab.sim.Traffic;
import org.steadycall.lab.sim.Wire;

/**
 * Both ends of one reliable transfer. Every packet is acknowledged, and each acknowledgement tells
 * of all that came before it. What is lost is sent again under a new number.
 */
final class Transfer implements Traffic.Sender {
  static final long ENDLESS = Long.MAX_VALUE;

  private static final DataSize ACK = bytes(52);

  /** A packet is lost once one sent this much later has arrived (RFC 6675's DupThresh). */
  private static final int OVERTAKEN_BY = 3;

  private record Arrival(long number, Timestamp sentAt, TimeDelta oneWay) {}

  private final Wire wire;
  private final Window window;
  private final DataSize packet;
  private final Runnable onDone;
  private final RoundTrip roundTrip = new RoundTrip();
  private final Alarm timeout;
  private final Alarm pacer;

  /** The numbers on their way, oldest first. */
  private final Set<Long> inFlight = new LinkedHashSet<>();

  private long unsent;
  private long next;
  private long recoveredAt;
  private long heardOf;
  private boolean running;
  private Timestamp nextSendAt = Timestamp.ZERO;

  private final Deque<Arrival> unheardOf = new ArrayDeque<>();

  Transfer(Wire wire, Window window, DataSize packet, long packets, Runnable onDone) {
    this.wire = wire;
    this.window = window;
    this.packet = packet;
    this.unsent = packets;
    this.onDone = onDone;
    this.timeout = wire.alarm(this::onTimeout);
    this.pacer = wire.alarm(this::fillWindow);
  }

  @Override
  public void start() {
    running = true;
    fillWindow();
  }

  @Override
  public void stop() {
    running = false;
  }

  private void fillWindow() {
    while (running && unsent > 0 && inFlight.size() + 1 <= window.size()) {
      if (wire.now().isBefore(nextSendAt)) {
        pacer.set(nextSendAt);
        break;
      }
      nextSendAt = wire.now().plus(window.pacingGap());
      long number = next++;
      Timestamp sentAt = wire.now();
      unsent--;
      inFlight.add(number);
      wire.send(packet, () -> receive(number, sentAt));
    }
    timeout.set(inFlight.isEmpty() ? Timestamp.NEVER : wire.now().plus(roundTrip.timeout()));
  }

  private void receive(long number, Timestamp sentAt) {
    unheardOf.add(new Arrival(number, sentAt, wire.now().since(sentAt)));
    long arrivals = heardOf + unheardOf.size();
    wire.reply(ACK, () -> onAck(arrivals));
  }

  private void onAck(long arrivals) {
    for (; heardOf < arrivals; heardOf++) {
      onArrived(unheardOf.remove());
    }
    fillWindow();
    if (running && unsent == 0 && inFlight.isEmpty()) {
      stop();
      onDone.run();
    }
  }

  private void onArrived(Arrival arrival) {
    TimeDelta sample = wire.now().since(arrival.sentAt());
    roundTrip.observe(sample);
    if (!inFlight.remove(arrival.number())) {
      return;
    }
    window.onAck(
        new Window.Ack(
            wire.now(),
            arrival.oneWay(),
            sample,
            roundTrip.smoothed(),
            inFlight.size() + 1,
            arrival.number() < recoveredAt));
    for (Iterator<Long> oldest = inFlight.iterator(); oldest.hasNext(); ) {
      long number = oldest.next();
      if (number + OVERTAKEN_BY > arrival.number()) {
        return;
      }
      oldest.remove();
      unsent++;
      if (number >= recoveredAt) {
        recoveredAt = next;
        window.onLoss();
      }
    }
  }

  private void onTimeout() {
    unsent += inFlight.size();
    inFlight.clear();
    recoveredAt = next;
    window.onTimeout();
    roundTrip.backOff();
    fillWindow();
  }
}
