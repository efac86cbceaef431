package org.steadycall.lab.rate;

import static org.steadycall.congestion.units.DataSize.bytes;

import org.steadycall.congestion.units.DataSize;

/** Where a flow's packets come from. */
public enum Source {
  /** The paper's: packets of one size, evenly spaced at exactly the rate. */
  IDEAL,
  /** Silent video, one way. With DCCC, it goes through the sender of a real call. */
  VIDEO,
  /** Video and voice both ways, through the sender of a real call. Only DCCC has one. */
  CALL;

  /** The paper's packet: a kilobyte of data and 70 bytes of headers. */
  public static final DataSize PACKET = bytes(1094);
}
