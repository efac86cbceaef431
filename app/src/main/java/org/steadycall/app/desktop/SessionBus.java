package org.steadycall.app.desktop;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.connections.impl.DBusConnectionBuilder;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.interfaces.DBus;
import org.steadycall.media.OperatingSystem;

/** The D-Bus of a Linux desktop session. */
final class SessionBus {
  private SessionBus() {}

  /** Empty if there is none. The library would otherwise look for one by way of X11. */
  static Optional<DBusConnection> connect() throws DBusException {
    Optional<String> address =
        Optional.ofNullable(System.getenv("DBUS_SESSION_BUS_ADDRESS"))
            .or(
                () ->
                    Optional.ofNullable(System.getenv("XDG_RUNTIME_DIR"))
                        .map(folder -> Path.of(folder, "bus"))
                        .filter(Files::exists)
                        .map(socket -> "unix:path=" + socket));
    if (address.isEmpty() || OperatingSystem.current() != OperatingSystem.LINUX) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          DBusConnectionBuilder.forAddress(address.get())
              .withShared(false)
              .transportConfig()
              .withTimeout(0)
              .back()
              .build());
    } catch (DBusException e) {
      // The address outlives the bus, as in a terminal that is left over from an earlier login.
      if (e.getCause() instanceof IOException) {
        return Optional.empty();
      }
      throw e;
    }
  }

  static DBus daemon(DBusConnection bus) throws DBusException {
    return bus.getRemoteObject("org.freedesktop.DBus", "/org/freedesktop/DBus", DBus.class);
  }
}
