package org.steadycall.app.tuning;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.lab.link.Link;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.window.Competitor;
import org.steadycall.transport.events.NetworkEmulator;

/** Puts one way of an {@link Emulation} in a call's path. It may be set from any thread. */
public final class LinkEmulator implements NetworkEmulator {
  /** The same in every call, so that a run can be repeated. */
  private static final long SEED = 1;

  private record Running(Link link, Timestamp since) {}

  private Optional<Emulation.Way> way = Optional.empty();
  private @Nullable Running running;
  private @Nullable Competitor transfer;

  /** A link that is on already keeps its queue and its clock. */
  public synchronized void set(Optional<Emulation.Way> next) {
    if (next.isEmpty()) {
      rewind();
    } else if (running != null && !next.equals(way)) {
      running.link().change(before -> next.get().spec());
    }
    way = next;
  }

  /** Steps and traces start again with the next packet. */
  public synchronized void rewind() {
    running = null;
    transfer = null;
  }

  @Override
  public synchronized Optional<Timestamp> admit(byte[] payload, DataSize onWire, Timestamp now) {
    if (way.isEmpty()) {
      return Optional.of(now);
    }
    LinkSpec spec = way.get().spec();
    if (running == null) {
      running = new Running(new Link(spec, SEED), now);
    }
    Timestamp origin = running.since();
    Timestamp time = Timestamp.ZERO.plus(now.since(origin));
    if (way.get().withTransfer()) {
      transfer = transfer != null ? transfer : new Competitor(running.link());
      transfer.runUntil(time, spec.delayAt(now.since(origin)));
    } else {
      transfer = null;
    }
    return running
        .link()
        .send(onWire, time)
        .map(arrival -> origin.plus(arrival.since(Timestamp.ZERO)));
  }
}
