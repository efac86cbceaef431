package org.steadycall.lab.rate;

import static org.steadycall.congestion.units.DataSize.bytes;

import org.steadycall.congestion.units.DataSize;
import org.steadycall.lab.sim.Traffic;
import org.steadycall.lab.sim.Wire;

/** Where a flow's packets come from. */
public enum Source {
  /** The paper's: packets of one size, evenly spaced at exactly the rate. */
  IDEAL,
  /** Thirty frames a second from a model of Steadycall's encoder, through a pacer. */
  VIDEO;

  /** The paper's packet: a kilobyte of data and 70 bytes of headers. */
  public static final DataSize PACKET = bytes(1094);

  Traffic.Sender drive(Protocol protocol, Wire wire, VideoSource.Pacing pacing) {
    return this == IDEAL
        ? new IdealSource(protocol, wire, PACKET)
        : new VideoSource(protocol, wire, pacing);
  }
}
