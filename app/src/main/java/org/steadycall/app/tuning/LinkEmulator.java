package org.steadycall.app.tuning;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.lab.link.Link;
import org.steadycall.transport.events.Shaper;

/** Puts an {@link Emulation} in a call's way. It may be set from any thread. */
public final class LinkEmulator implements Shaper {
  /** The same in every call, so that a run can be repeated. */
  private static final long SEED = 1;

  private record Running(Link link, Timestamp since) {}

  private Optional<Emulation> emulation = Optional.empty();
  private @Nullable Running running;

  /** A link that is on already keeps its queue and its clock. */
  public synchronized void set(Optional<Emulation> next) {
    if (next.isEmpty()) {
      running = null;
    } else if (running != null && !next.equals(emulation)) {
      running.link().change(before -> next.get().spec());
    }
    emulation = next;
  }

  /** Steps and traces start again with the next packet. */
  public synchronized void rewind() {
    running = null;
  }

  @Override
  public synchronized Optional<Timestamp> admit(byte[] payload, DataSize onWire, Timestamp now) {
    if (emulation.isEmpty()) {
      return Optional.of(now);
    }
    if (running == null) {
      running = new Running(new Link(emulation.get().spec(), SEED), now);
    }
    Timestamp origin = running.since();
    return running
        .link()
        .send(onWire, Timestamp.ZERO.plus(now.since(origin)))
        .map(arrival -> origin.plus(arrival.since(Timestamp.ZERO)));
  }
}
