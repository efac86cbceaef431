package org.steadycall.app.desktop;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.exceptions.DBusExecutionException;
import org.freedesktop.dbus.interfaces.Properties;
import org.freedesktop.dbus.types.UInt32;
import org.freedesktop.dbus.types.Variant;
import org.steadycall.media.MediaException;
import org.steadycall.media.camera.PipeWireStream;
import org.steadycall.media.camera.Source;
import org.steadycall.media.picture.Picture;

/**
 * Shares a screen or a window on Wayland: the desktop's portal asks the user which, and PipeWire
 * carries its pictures.
 */
public final class ScreenCast {
  private static final String SERVICE = "org.freedesktop.portal.Desktop";
  private static final String PATH = "/org/freedesktop/portal/desktop";
  private static final int SCREENS = 1;
  private static final int SCREENS_AND_WINDOWS = 3;
  private static final int POINTER_IN_PICTURE = 2;
  private static final int CANCELLED = 1;
  private static final long POLL_MILLIS = 100;

  private final BlockingQueue<ScreenCastPortal.Request.Response> responses =
      new LinkedBlockingQueue<>();
  private final DBusConnection bus;
  private final BooleanSupplier stop;
  private volatile boolean closedByDesktop;

  private ScreenCast(DBusConnection bus, BooleanSupplier stop) throws DBusException {
    this.bus = bus;
    this.stop = stop;
    bus.addSigHandler(ScreenCastPortal.Request.Response.class, responses::add);
    bus.addSigHandler(ScreenCastPortal.Session.Closed.class, closed -> closedByDesktop = true);
  }

  /**
   * Runs on the calling thread until {@code stop} holds. The portal's session ends with our
   * connection.
   */
  public static void run(Source.Screen source, BooleanSupplier stop, Consumer<Picture> sink) {
    try (DBusConnection bus =
        SessionBus.connect().orElseThrow(() -> new DBusException("There is no session bus."))) {
      var cast = new ScreenCast(bus, stop);
      new PipeWireStream(
              cast.askForStream(source.orWindow() ? SCREENS_AND_WINDOWS : SCREENS),
              () -> stop.getAsBoolean() || cast.closedByDesktop)
          .run(sink);
      if (cast.closedByDesktop) {
        throw new MediaException("Sharing was stopped from the desktop.");
      }
    } catch (DBusException | DBusExecutionException | IOException e) {
      throw new MediaException(
          "This desktop has no portal to share a screen through; install xdg-desktop-portal and the desktop's own back end.",
          e);
    }
  }

  /** Returns the number of its PipeWire node. */
  private long askForStream(int wanted) throws DBusException {
    ScreenCastPortal portal = bus.getRemoteObject(SERVICE, PATH, ScreenCastPortal.class);
    Properties properties = bus.getRemoteObject(SERVICE, PATH, Properties.class);
    int types =
        properties.<UInt32>Get(ScreenCastPortal.NAME, "AvailableSourceTypes").intValue() & wanted;
    var choice = new HashMap<String, Variant<?>>(Map.of("types", new Variant<>(new UInt32(types))));
    if ((properties.<UInt32>Get(ScreenCastPortal.NAME, "AvailableCursorModes").intValue()
            & POINTER_IN_PICTURE)
        != 0) {
      choice.put("cursor_mode", new Variant<>(new UInt32(POINTER_IN_PICTURE)));
    }
    portal.createSession(Map.of("session_handle_token", new Variant<>("steadycall")));
    var session = new DBusPath(String.valueOf(awaitResult("session_handle").orElse("/")));
    portal.selectSources(session, choice);
    awaitResult("");
    portal.start(session, "", Map.of());
    if (awaitResult("streams").orElse(null) instanceof List<?> streams
        && !streams.isEmpty()
        && streams.get(0) instanceof Object[] stream
        && stream[0] instanceof UInt32 node) {
      return node.longValue();
    }
    throw new MediaException("The desktop gave nothing to share.");
  }

  /** The user may take any time to choose. */
  private Optional<Object> awaitResult(String name) {
    try {
      while (!stop.getAsBoolean() && bus.isConnected()) {
        ScreenCastPortal.Request.Response response =
            responses.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (response != null && response.code.intValue() == 0) {
          return Optional.ofNullable(response.results.get(name)).map(Variant::getValue);
        }
        if (response != null && response.code.intValue() != CANCELLED) {
          throw new MediaException("The desktop refused to share a screen.");
        }
        if (response != null) {
          break;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new MediaException("Nothing was chosen, so nothing is shared.");
  }
}
