package org.steadycall.congestion.sender;

/** What keeps a call from sending more. */
public enum RateLimit {
  /** Nothing yet: the rate is still growing. */
  RAMP_UP,
  /** The queue has reached the threshold. */
  DELAY,
  /** The link drops packets before the queue reaches the threshold. */
  LOSS,
  /** Another flow has the rest of the link. */
  FAIR_SHARE,
  /** More is in flight than the congestion window allows. */
  WINDOW,
  /** The highest rate that was set. */
  MAX_RATE,
  /** The encoder makes less than it may. */
  APPLICATION,
  /** The link has room only for voice. */
  LOW_CAPACITY
}
