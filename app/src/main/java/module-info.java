/** The program. Its interface is the command line. */
module org.steadycall.app {
  requires atlantafx.base;
  requires com.fasterxml.jackson.core;
  requires com.fasterxml.jackson.jr.ob;
  requires com.google.zxing;
  requires info.picocli;
  requires java.desktop;
  requires java.logging;
  requires javafx.controls;
  requires jdk.management;
  requires org.freedesktop.dbus;
  requires org.kordamp.ikonli.core;
  requires org.kordamp.ikonli.javafx;
  requires org.kordamp.ikonli.material2;
  requires org.steadycall.lab;
  requires org.steadycall.media;
  requires org.steadycall.transport;
  requires static io.soabase.recordbuilder.core;
  requires static java.compiler;
  requires static org.jspecify;

  exports org.steadycall.app.diagnosis to
      java.logging;

  opens org.steadycall.app.desktop to
      org.freedesktop.dbus;
  opens org.steadycall.app.cli to
      info.picocli;
}
