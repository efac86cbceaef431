package org.steadycall.transport.events;

/** Hears, on the event loop, whether calls can ring through the brokers. */
public interface BrokerStatus {
  /** They can, for the first time or again. */
  void onReady();

  /** They cannot for now: every broker has failed that many times in a row, and is tried again. */
  void onTrouble(ServerTrouble trouble, int failures);

  /** Someone has tried to call with a version that cannot agree a key for the call. */
  default void onOutdatedCaller() {}
}
