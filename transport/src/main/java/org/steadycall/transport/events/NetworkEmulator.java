package org.steadycall.transport.events;

import java.util.Optional;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.Timestamp;

/** An emulated link on one way of a call. It is asked on the event loop. */
public interface NetworkEmulator {
  NetworkEmulator NONE = (payload, onWire, now) -> Optional.of(now);

  /** When to pass on a packet's payload, or empty to drop it. */
  Optional<Timestamp> admit(byte[] payload, DataSize onWire, Timestamp now);
}
