package org.steadycall.transport.rtp.feedback;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.ArrivalMeter;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** Says of each packet what DCCC's meter needs to know. */
public final class Stamper {
  /** Two packets sent in the same instant still need a finite rate. */
  private static final TimeDelta MIN_GAP = millis(0.01);

  private long lastSequence = -1;
  private Timestamp lastSentAt;

  public Stamper(Timestamp now) {
    lastSentAt = now;
  }

  public ArrivalMeter.Stamp next(DataSize onWire, TimeDelta roundTrip, Timestamp now) {
    DataRate rate = onWire.per(now.since(lastSentAt).atLeast(MIN_GAP));
    lastSentAt = now;
    return new ArrivalMeter.Stamp(++lastSequence, now, rate, roundTrip);
  }

  public long lastSequence() {
    return lastSequence;
  }
}
