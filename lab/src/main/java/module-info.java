/** A packet simulator, its experiments and their reports. Internal to Steadycall. */
module org.steadycall.lab {
  requires transitive org.steadycall.congestion;
  requires transitive org.steadycall.text;
  requires org.steadycall.transport;
  requires static io.soabase.recordbuilder.core;
  requires static java.compiler;
  requires static org.jspecify;

  exports org.steadycall.lab.input to
      org.steadycall.app;
  exports org.steadycall.lab.link to
      org.steadycall.app;
  exports org.steadycall.lab.paper to
      org.steadycall.app;
  exports org.steadycall.lab.rate to
      org.steadycall.app;
  exports org.steadycall.lab.report to
      org.steadycall.app;
  exports org.steadycall.lab.sim to
      org.steadycall.app;
  exports org.steadycall.lab.study to
      org.steadycall.app;
  exports org.steadycall.lab.window to
      org.steadycall.app;
  exports org.steadycall.lab.theory to
      org.steadycall.app;
}
