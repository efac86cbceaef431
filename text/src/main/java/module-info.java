/** Text that people write and read. Internal to Steadycall. */
module org.steadycall.text {
  requires org.apache.commons.io;
  requires static org.jspecify;

  exports org.steadycall.text to
      org.steadycall.app,
      org.steadycall.lab;
}
