package org.steadycall.congestion.sender;

/** The controller's states. docs/controller.md has the diagram. */
public enum State {
  /** The link has room, and the rate grows faster than the law would let it. */
  STARTUP,
  /** The law alone moves the rate. */
  STEADY,
  /** The rate is cut for a moment, to see whether the queue empties. */
  PROBE,
  /** Another flow keeps the queue full, so the call takes a fair share in spite of the delay. */
  COMPETING,
  /** The link has shrunk or stalled, and the queue that this left is being drained. */
  RECOVERY
}
