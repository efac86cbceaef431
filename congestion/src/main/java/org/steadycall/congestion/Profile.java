package org.steadycall.congestion;

/** Which rules run beside the law. */
public enum Profile {
  /** The law, and rules that get to its steady state sooner and suit a video encoder. */
  TUNED,
  /** The published law alone. */
  PAPER
}
