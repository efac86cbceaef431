package org.steadycall.app.desktop;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.freedesktop.dbus.annotations.DBusInterfaceName;
import org.freedesktop.dbus.annotations.DBusMemberName;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.messages.DBusSignal;
import org.freedesktop.dbus.types.UInt32;
import org.freedesktop.dbus.types.Variant;

/** Notifications on Linux, by the Desktop Notifications Specification. */
public final class DesktopNotifications implements Notifier {
  private static final String SERVICE = "org.freedesktop.Notifications";
  private static final UInt32 NONE = new UInt32(0);
  private static final byte NORMAL = 1;
  private static final byte CRITICAL = 2;
  private static final int NEVER_EXPIRES = 0;
  private static final int USUAL_EXPIRY = -1;

  /** The service's interface. */
  @DBusInterfaceName(SERVICE)
  public interface Service extends DBusInterface {
    @DBusMemberName("Notify")
    UInt32 show(
        String program,
        UInt32 replaces,
        String icon,
        String summary,
        String body,
        List<String> actions,
        Map<String, Variant<?>> hints,
        int timeout);

    @DBusMemberName("CloseNotification")
    void withdraw(UInt32 id);

    /** The user has pressed a notification, or one of its buttons. */
    final class ActionInvoked extends DBusSignal {
      private final UInt32 id;
      private final String action;

      public ActionInvoked(String path, UInt32 id, String action) throws DBusException {
        super(path, id, action);
        this.id = id;
        this.action = action;
      }
    }
  }

  private final Service service;
  private UInt32 ringing = NONE;
  private UInt32 told = NONE;

  /**
   * Use it on {@code thread} only. Presses are handled there too, so none can overtake the reply
   * that gives its notification's number.
   */
  DesktopNotifications(DBusConnection bus, Executor thread, Shell.Listener listener)
      throws DBusException {
    service = bus.getRemoteObject(SERVICE, "/org/freedesktop/Notifications", Service.class);
    bus.addSigHandler(
        Service.ActionInvoked.class, pressed -> thread.execute(() -> onPressed(pressed, listener)));
  }

  private void onPressed(Service.ActionInvoked pressed, Shell.Listener listener) {
    if (pressed.id.equals(ringing) && !pressed.action.equals("default")) {
      listener.onAnswered(pressed.action.equals("accept"));
    } else if (pressed.id.equals(ringing) || pressed.id.equals(told)) {
      listener.onOpen();
    }
  }

  @Override
  public void ring(String title) {
    ringing =
        show(
            title,
            ringing,
            List.of("default", "Open", "decline", "Decline", "accept", "Accept"),
            CRITICAL,
            NEVER_EXPIRES);
  }

  @Override
  public void stopRinging() {
    UInt32 last = ringing;
    ringing = NONE;
    if (!last.equals(NONE)) {
      service.withdraw(last);
    }
  }

  @Override
  public void tell(String title) {
    told = show(title, told, List.of("default", "Open"), NORMAL, USUAL_EXPIRY);
  }

  /** A caller's name goes in the summary, which unlike the body is not read as markup. */
  private UInt32 show(
      String title, UInt32 replaces, List<String> actions, byte urgency, int timeout) {
    return service.show(
        "Steadycall",
        replaces,
        "steadycall",
        title,
        "",
        actions,
        Map.of("urgency", new Variant<>(urgency), "desktop-entry", new Variant<>("steadycall")),
        timeout);
  }
}
