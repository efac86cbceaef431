package org.steadycall.app.group;

import org.steadycall.transport.events.Signal;

/** One attempt at a connection with another member, and then that connection. */
public interface Link {
  void send(GroupMessage message);

  /** Takes an answer or candidates from the other member. */
  void receive(Signal signal);

  void close();
}
