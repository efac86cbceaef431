package org.steadycall.app.desktop;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import javax.imageio.ImageIO;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.exceptions.DBusException;
import org.steadycall.media.Threads;
import org.steadycall.media.desktop.AppleEvents;

/**
 * The desktop's tray and notifications, as far as it has them. It has a thread of its own, so no
 * method waits for the desktop, and what fails there goes to the log.
 */
public final class Shell implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(Shell.class.getName());

  /** In pixels. Trays scale it down. */
  private static final int ICON_SIDE = 64;

  /** What the user does there. It is called on any thread. */
  public interface Listener extends AppleEvents.Listener {
    void onAnswered(boolean accepted);

    void onDoNotDisturb(boolean on);
  }

  private interface Step {
    void run() throws DBusException, IOException;
  }

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(Threads.named("desktop"));
  private final List<Tray> trays = new ArrayList<>();
  private final URL icon;
  private final boolean wantsTray;
  private final Listener listener;
  private Optional<DBusConnection> bus = Optional.empty();
  private Optional<Notifier> notifier = Optional.empty();
  private Optional<AwtTray> awtTray = Optional.empty();
  private boolean doNotDisturb;

  /** A run that ends with its window has no use for a tray. */
  public Shell(URL icon, Listener listener, boolean wantsTray) {
    this.wantsTray = wantsTray;
    this.icon = icon;
    this.listener = listener;
    later(this::joinBus);
    later(this::findTray);
  }

  /**
   * Completes with whether the icon shows in a tray. A desktop that does not say within two seconds
   * has none.
   */
  public CompletableFuture<Boolean> hasTray() {
    var found = new CompletableFuture<Boolean>();
    later(
        () -> {
          try {
            found.complete(findTray());
          } finally {
            found.complete(false);
          }
        });
    return found.completeOnTimeout(false, 2, TimeUnit.SECONDS);
  }

  public void setStatus(String words, boolean needsAttention) {
    later(() -> trays.forEach(tray -> tray.setStatus(words, needsAttention)));
  }

  public void showDoNotDisturb(boolean on) {
    later(
        () -> {
          doNotDisturb = on;
          trays.forEach(tray -> tray.showDoNotDisturb(on));
        });
  }

  public void ring(String title) {
    later(() -> notifier.ifPresent(system -> system.ring(title)));
  }

  public void stopRinging() {
    later(() -> notifier.ifPresent(Notifier::stopRinging));
  }

  public void tell(String title) {
    later(() -> notifier.ifPresent(system -> system.tell(title)));
  }

  private void joinBus() throws DBusException, IOException {
    bus = SessionBus.connect();
    if (bus.isPresent()) {
      notifier =
          Optional.of(new DesktopNotifications(bus.get(), task -> later(task::run), listener));
      if (wantsTray) {
        trays.add(new StatusNotifierTray(bus.get(), smallIcon(), listener));
      }
    }
  }

  private boolean findTray() throws IOException {
    if (wantsTray && awtTray.isEmpty() && trays.stream().noneMatch(Tray::isShown)) {
      awtTray = AwtTray.add(smallIcon(), listener);
      awtTray.ifPresent(trays::add);
      awtTray.ifPresent(tray -> tray.showDoNotDisturb(doNotDisturb));
      notifier = notifier.or(() -> awtTray);
    }
    return trays.stream().anyMatch(Tray::isShown);
  }

  private BufferedImage smallIcon() throws IOException {
    var small = new BufferedImage(ICON_SIDE, ICON_SIDE, BufferedImage.TYPE_INT_ARGB);
    BufferedImage large = ImageIO.read(icon);
    for (int y = 0; y < ICON_SIDE; y++) {
      for (int x = 0; x < ICON_SIDE; x++) {
        small.setRGB(
            x,
            y,
            large.getRGB(x * large.getWidth() / ICON_SIDE, y * large.getHeight() / ICON_SIDE));
      }
    }
    return small;
  }

  private synchronized void later(Step step) {
    if (!thread.isShutdown()) {
      thread.execute(
          () -> {
            try {
              step.run();
            } catch (DBusException | IOException | RuntimeException | Error e) {
              LOG.log(Level.WARNING, "The desktop's tray or notifications could not be used.", e);
            }
          });
    }
  }

  @Override
  public synchronized void close() {
    stopRinging();
    later(
        () -> {
          trays.forEach(Tray::close);
          bus.ifPresent(DBusConnection::disconnect);
        });
    thread.shutdown();
  }
}
