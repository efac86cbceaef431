package org.steadycall.app.desktop;

import java.awt.AWTException;
import java.awt.CheckboxMenuItem;
import java.awt.Image;
import java.awt.MenuItem;
import java.awt.PopupMenu;
import java.awt.SystemTray;
import java.awt.TrayIcon;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.Optional;
import org.steadycall.media.OperatingSystem;
import org.steadycall.media.desktop.X11;

/**
 * The tray and its notifications on Windows and macOS, and on X11 desktops of the older, XEmbed
 * kind.
 */
final class AwtTray implements Tray, Notifier {
  private final TrayIcon icon;
  private final CheckboxMenuItem doNotDisturb = new CheckboxMenuItem(DO_NOT_DISTURB);

  private AwtTray(Image image, Shell.Listener listener) {
    var menu = new PopupMenu();
    menu.add(item(OPEN, listener::onOpen));
    doNotDisturb.addItemListener(event -> listener.onDoNotDisturb(doNotDisturb.getState()));
    menu.add(doNotDisturb);
    menu.add(item(QUIT, listener::onQuit));
    icon = new TrayIcon(image, "Steadycall", menu);
    icon.setImageAutoSize(true);
    icon.addActionListener(event -> listener.onOpen());
    icon.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseClicked(MouseEvent click) {
            if (click.getButton() == MouseEvent.BUTTON1) {
              listener.onOpen();
            }
          }
        });
  }

  /** Empty if there is no tray. */
  static Optional<AwtTray> add(Image image, Shell.Listener listener) {
    try {
      if ((OperatingSystem.current() == OperatingSystem.LINUX && !X11.hasTray())
          || !SystemTray.isSupported()) {
        return Optional.empty();
      }
      var tray = new AwtTray(image, listener);
      SystemTray.getSystemTray().add(tray.icon);
      return Optional.of(tray);
    } catch (AWTException e) {
      return Optional.empty();
    }
  }

  private static MenuItem item(String label, Runnable action) {
    var item = new MenuItem(label);
    item.addActionListener(event -> action.run());
    return item;
  }

  @Override
  public boolean isShown() {
    return SystemTray.isSupported();
  }

  @Override
  public void setStatus(String words, boolean needsAttention) {
    icon.setToolTip("Steadycall: " + words);
  }

  @Override
  public void showDoNotDisturb(boolean on) {
    doNotDisturb.setState(on);
  }

  @Override
  public void ring(String title) {
    tell(title);
  }

  /** A message cannot be taken back, and goes by itself. */
  @Override
  public void stopRinging() {}

  @Override
  public void tell(String title) {
    icon.displayMessage("Steadycall", title, TrayIcon.MessageType.NONE);
  }

  @Override
  public void close() {
    SystemTray.getSystemTray().remove(icon);
  }
}
