package org.steadycall.lab.sim;

/** A kind of flow. It holds no state, so one value serves any number of flows and runs. */
@FunctionalInterface
public interface Traffic {
  /** Makes both ends of a flow, at rest. */
  Sender attachTo(Wire wire);

  /** A sender that is started again goes on with what it knew of the path. */
  interface Sender {
    void start();

    void stop();
  }
}
