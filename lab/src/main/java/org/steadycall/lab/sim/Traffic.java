package org.steadycall.lab.sim;

/** A kind of flow. It holds no state, so one value serves any number of flows and runs. */
@FunctionalInterface
public interface Traffic {
  /** Makes both ends of a flow, at rest. */
  Sender attachTo(Wire wire);

  /** A few words on its controller and its settings, for a report. */
  default String description() {
    return "";
  }

  static Traffic described(String description, Traffic traffic) {
    return new Described(description, traffic);
  }

  record Described(String description, Traffic traffic) implements Traffic {
    @Override
    public Sender attachTo(Wire wire) {
      return traffic.attachTo(wire);
    }
  }

  /** A sender that is started again goes on with what it knew of the path. */
  interface Sender {
    void start();

    void stop();
  }
}
