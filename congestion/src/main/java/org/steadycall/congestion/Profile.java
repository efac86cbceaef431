package org.steadycall.congestion;

/** Whether the law runs alone. */
public enum Profile {
  /** The law inside a state machine, which reaches its steady state sooner and suits a call. */
  TUNED,
  /** The published law alone. */
  PAPER
}
