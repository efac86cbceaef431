/** The DCCC congestion controller. It starts no thread, does no I/O and reads no clock. */
module org.steadycall.congestion {
  requires static org.jspecify;

  exports org.steadycall.congestion;
  exports org.steadycall.congestion.units;
  exports org.steadycall.congestion.sender to
      org.steadycall.app,
      org.steadycall.lab,
      org.steadycall.transport;
  exports org.steadycall.congestion.law to
      org.steadycall.app,
      org.steadycall.lab,
      org.steadycall.transport;
  exports org.steadycall.congestion.clock to
      org.steadycall.transport;
}
