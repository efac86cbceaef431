package org.steadycall.transport.rtp;

import org.steadycall.congestion.units.Timestamp;

/** Packets of another protocol, which are sent when the controller has room for them. */
public interface BulkData {
  boolean isWaiting();

  /** Sends one that is waiting, and returns its length as a UDP payload. */
  int sendNext(Timestamp now);
}
