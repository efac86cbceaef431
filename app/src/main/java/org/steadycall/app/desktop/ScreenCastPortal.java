package org.steadycall.app.desktop;

import java.util.Map;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.annotations.DBusInterfaceName;
import org.freedesktop.dbus.annotations.DBusMemberName;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.messages.DBusSignal;
import org.freedesktop.dbus.types.UInt32;
import org.freedesktop.dbus.types.Variant;

/**
 * The desktop portal's ScreenCast interface. Each method starts a request, whose result comes as a
 * signal.
 */
@DBusInterfaceName(ScreenCastPortal.NAME)
public interface ScreenCastPortal extends DBusInterface {
  String NAME = "org.freedesktop.portal.ScreenCast";

  @DBusMemberName("CreateSession")
  DBusPath createSession(Map<String, Variant<?>> options);

  @DBusMemberName("SelectSources")
  DBusPath selectSources(DBusPath session, Map<String, Variant<?>> options);

  @DBusMemberName("Start")
  DBusPath start(DBusPath session, String parentWindow, Map<String, Variant<?>> options);

  /** A request that is under way. */
  @DBusInterfaceName("org.freedesktop.portal.Request")
  interface Request extends DBusInterface {
    /** Its code is 0 for success, and 1 if the user cancelled. */
    final class Response extends DBusSignal {
      final UInt32 code;
      final Map<String, Variant<?>> results;

      public Response(String path, UInt32 code, Map<String, Variant<?>> results)
          throws DBusException {
        super(path, code, results);
        this.code = code;
        this.results = results;
      }
    }
  }

  /** A screen cast that is under way. */
  @DBusInterfaceName("org.freedesktop.portal.Session")
  interface Session extends DBusInterface {
    /** The user has stopped it from the desktop. */
    final class Closed extends DBusSignal {
      public Closed(String path, Map<String, Variant<?>> details) throws DBusException {
        super(path, details);
      }
    }
  }
}
