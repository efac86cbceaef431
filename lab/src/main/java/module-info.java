/** Models of networks. Internal to Steadycall. */
module org.steadycall.lab {
  requires transitive org.steadycall.congestion;

  exports org.steadycall.lab.link to
      org.steadycall.app;
}
