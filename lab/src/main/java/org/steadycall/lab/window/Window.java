package org.steadycall.lab.window;

import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** How many packets may be on their way. */
interface Window {
  /**
   * The acknowledgement of one packet.
   *
   * @param inFlight packets on their way, with this one
   * @param recovering whether it left before the last loss was noticed
   */
  record Ack(
      Timestamp now,
      TimeDelta oneWay,
      TimeDelta roundTrip,
      TimeDelta smoothedRoundTrip,
      int inFlight,
      boolean recovering) {}

  double size();

  /** The time to leave between two packets; zero for a sender that does not pace. */
  default TimeDelta pacingGap() {
    return TimeDelta.ZERO;
  }

  void onAck(Ack ack);

  /** Called once for all the losses of one round trip. */
  void onLoss();

  void onTimeout();
}
