package org.steadycall.congestion.control;

/** Whether the call contends with a flow that keeps the queue full, as TCP does. */
public enum Competition {
  NONE,
  /** In the seconds that it takes to be sure. */
  SUSPECTED,
  CERTAIN
}
