package org.steadycall.app.desktop;

import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.Struct;
import org.freedesktop.dbus.annotations.DBusInterfaceName;
import org.freedesktop.dbus.annotations.DBusMemberName;
import org.freedesktop.dbus.annotations.Position;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.exceptions.DBusExecutionException;
import org.freedesktop.dbus.interfaces.DBus;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.interfaces.Properties;
import org.freedesktop.dbus.messages.DBusSignal;
import org.freedesktop.dbus.types.Variant;
import org.steadycall.transport.events.Faults;

/** The tray of today's Linux desktops, by the Status Notifier Item specification. */
public final class StatusNotifierTray implements Tray {
  private static final String WATCHER = "org.kde.StatusNotifierWatcher";
  private static final String ITEM_PATH = "/StatusNotifierItem";

  /** The desktop's list of icons. */
  @DBusInterfaceName(WATCHER)
  public interface Watcher extends DBusInterface {
    @DBusMemberName("RegisterStatusNotifierItem")
    void register(String service);
  }

  /** What the desktop calls on an icon. */
  @DBusInterfaceName("org.kde.StatusNotifierItem")
  public interface Item extends DBusInterface {
    @DBusMemberName("Activate")
    void activate(int x, int y);

    /** Has the desktop read the tooltip again. */
    final class NewToolTip extends DBusSignal {
      public NewToolTip(String path) throws DBusException {
        super(path);
      }
    }

    /** The icon should stand out, or no longer. */
    final class NewStatus extends DBusSignal {
      public NewStatus(String path, String status) throws DBusException {
        super(path, status);
      }
    }
  }

  /** A picture in ARGB. */
  public static final class Pixmap extends Struct {
    @Position(0)
    public final int width;

    @Position(1)
    public final int height;

    @Position(2)
    public final byte[] pixels;

    public Pixmap(int width, int height, byte[] pixels) {
      this.width = width;
      this.height = height;
      this.pixels = pixels;
    }
  }

  /** What shows when the pointer rests on the icon. */
  public static final class ToolTip extends Struct {
    @Position(0)
    public final String iconName = "";

    @Position(1)
    public final List<Pixmap> icon = List.of();

    @Position(2)
    public final String title = "Steadycall";

    @Position(3)
    public final String words;

    public ToolTip(String words) {
      this.words = words;
    }
  }

  private final DBusConnection bus;
  private final Shell.Listener listener;
  private final Variant<?> icon;
  private final TrayMenu menu;
  private volatile String words = "";
  private volatile String status = "Active";

  StatusNotifierTray(DBusConnection bus, BufferedImage image, Shell.Listener listener)
      throws DBusException {
    this.bus = bus;
    this.listener = listener;
    int side = image.getWidth();
    var pixels = ByteBuffer.allocate(Integer.BYTES * side * side);
    pixels.asIntBuffer().put(image.getRGB(0, 0, side, side, null, 0, side));
    icon = new Variant<>(List.of(new Pixmap(side, side, pixels.array())), "a(iiay)");
    bus.exportObject(new Exported());
    menu = new TrayMenu(listener);
    bus.exportObject(menu);
    // At login the panel may start after us, and it may start again at any time.
    bus.addSigHandler(
        DBus.NameOwnerChanged.class,
        change -> {
          if (change.name.equals(WATCHER) && !change.newOwner.isEmpty()) {
            Faults.runEach(Faults::log, this::register);
          }
        });
    if (SessionBus.daemon(bus).NameHasOwner(WATCHER)) {
      register();
    }
  }

  private void register() {
    watcher(Watcher.class).register(bus.getUniqueName());
  }

  private <T extends DBusInterface> T watcher(Class<T> type) {
    try {
      return bus.getRemoteObject(WATCHER, "/StatusNotifierWatcher", type, false);
    } catch (DBusException e) {
      throw new IllegalStateException("The watcher's names are valid.", e);
    }
  }

  @Override
  public boolean isShown() {
    try {
      return watcher(Properties.class).<Boolean>Get(WATCHER, "IsStatusNotifierHostRegistered");
    } catch (DBusExecutionException noWatcher) {
      return false;
    }
  }

  @Override
  public void setStatus(String words, boolean needsAttention) {
    this.words = words;
    status = needsAttention ? "NeedsAttention" : "Active";
    try {
      bus.sendMessage(new Item.NewToolTip(ITEM_PATH));
      bus.sendMessage(new Item.NewStatus(ITEM_PATH, status));
    } catch (DBusException e) {
      Faults.log(e);
    }
  }

  @Override
  public void showDoNotDisturb(boolean on) {
    try {
      bus.sendMessage(menu.showDoNotDisturb(on));
    } catch (DBusException e) {
      Faults.log(e);
    }
  }

  /** The icon goes with the connection. */
  @Override
  public void close() {
    bus.unExportObject(ITEM_PATH);
  }

  /** The icon, as the bus sees it. */
  public final class Exported implements Item, ReadOnlyProperties {
    @Override
    public String getObjectPath() {
      return ITEM_PATH;
    }

    @Override
    public void activate(int x, int y) {
      listener.onOpen();
    }

    @Override
    public Map<String, Variant<?>> GetAll(String interfaceName) {
      return Map.of(
          "Category",
          new Variant<>("Communications"),
          "Id",
          new Variant<>("steadycall"),
          "Title",
          new Variant<>("Steadycall"),
          "Status",
          new Variant<>(status),
          "IconName",
          new Variant<>(""),
          "IconPixmap",
          icon,
          "AttentionIconName",
          new Variant<>("dialog-warning"),
          "ToolTip",
          new Variant<>(new ToolTip(words), "(sa(iiay)ss)"),
          "ItemIsMenu",
          new Variant<>(false),
          "Menu",
          new Variant<>(new DBusPath(TrayMenu.PATH)));
    }
  }
}
