package org.steadycall.lab.window;

/** What tells one TCP from another: how its window grows after slow start, and how it shrinks. */
interface Avoidance {
  /** Hears of every packet that arrived. */
  default void observe(Window.Ack ack) {}

  /** The window after one more packet has arrived. */
  double grow(double window, Window.Ack ack);

  /** The window after a loss. */
  double shrink(double window);
}
