package org.steadycall.media.desktop;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import dev.onvoid.webrtc.media.audio.AudioProcessing;
import dev.onvoid.webrtc.media.video.desktop.PowerManagement;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.OperatingSystem;
import org.steadycall.media.Threads;

/** Keeps the screen on until it is closed. Nothing here waits for the desktop, or fails aloud. */
public final class StayAwake implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(StayAwake.class.getName());

  /** Well under the shortest time after which anyone has a screen go blank. */
  private static final TimeDelta RESET_INTERVAL = seconds(2);

  private final Thread thread;
  private volatile boolean closed;

  public StayAwake() {
    // Windows ties the request to the thread that made it.
    thread = Threads.start("stay-awake", this::run);
  }

  private void run() {
    boolean linux = OperatingSystem.current() == OperatingSystem.LINUX;
    boolean askable = !linux || hasSessionBus();
    if (askable) {
      attempt(() -> powerManagement().enableUserActivity());
    }
    boolean x11 = linux && System.getenv("DISPLAY") != null;
    while (!closed) {
      x11 = x11 && attempt(X11::resetIdleTime);
      Threads.sleepUntil(Threads.now().plus(RESET_INTERVAL), () -> closed);
    }
    if (askable) {
      attempt(() -> powerManagement().disableUserActivity());
    }
  }

  private static PowerManagement powerManagement() {
    // This class alone does not load its native library.
    new AudioProcessing().dispose();
    return new PowerManagement();
  }

  /** Without one, libdbus would start a bus of its own. */
  private static boolean hasSessionBus() {
    String runtime = System.getenv("XDG_RUNTIME_DIR");
    return System.getenv("DBUS_SESSION_BUS_ADDRESS") != null
        || (runtime != null && Files.exists(Path.of(runtime, "bus")));
  }

  private static boolean attempt(Runnable request) {
    try {
      request.run();
      return true;
    } catch (RuntimeException | Error failure) {
      LOG.log(Level.WARNING, "The screen could not be kept on.", failure);
      return false;
    }
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
  }
}
