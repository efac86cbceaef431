package org.steadycall.lab.rate;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;

/** Both ends of a protocol that sets a rate. */
interface Protocol {
  DataRate rate();

  /** Sends a packet now, with whatever the receiving end needs to know. */
  void send(DataSize size, Runnable onArrival);
}
