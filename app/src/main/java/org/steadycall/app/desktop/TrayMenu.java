package org.steadycall.app.desktop;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.types.UInt32;
import org.freedesktop.dbus.types.Variant;

/** The menu of a {@link StatusNotifierTray}. Its root has the id 0, and its items count from 1. */
public final class TrayMenu implements DBusMenu, ReadOnlyProperties {
  static final String PATH = "/MenuBar";

  private static final List<String> LABELS = List.of(Tray.OPEN, Tray.DO_NOT_DISTURB, Tray.QUIT);

  private final List<Runnable> actions;
  private final AtomicLong revision = new AtomicLong(1);
  private volatile boolean doNotDisturb;

  TrayMenu(Shell.Listener listener) {
    actions =
        List.of(listener::onOpen, () -> listener.onDoNotDisturb(!doNotDisturb), listener::onQuit);
  }

  /** Returns the signal that has the desktop read the menu again. */
  LayoutUpdated showDoNotDisturb(boolean on) throws DBusException {
    doNotDisturb = on;
    return new LayoutUpdated(PATH, new UInt32(revision.incrementAndGet()), 0);
  }

  @Override
  public String getObjectPath() {
    return PATH;
  }

  @Override
  public Map<String, Variant<?>> GetAll(String interfaceName) {
    // Version 2 has no calls for groups of events.
    return Map.of("Version", new Variant<>(new UInt32(2)), "Status", new Variant<>("normal"));
  }

  @Override
  public Pair<UInt32, Node> layout(int parent, int depth, List<String> names) {
    List<Variant<?>> children =
        ids()
            .filter(id -> parent == 0)
            .<Variant<?>>map(
                id -> new Variant<>(new Node(id, propertiesOf(id), List.of()), "(ia{sv}av)"))
            .toList();
    return new Pair<>(new UInt32(revision.get()), new Node(parent, propertiesOf(parent), children));
  }

  @Override
  public List<Entry> entries(List<Integer> ids, List<String> names) {
    return (ids.isEmpty() ? ids() : ids.stream())
        .map(id -> new Entry(id, propertiesOf(id)))
        .toList();
  }

  @Override
  public void onEvent(int id, String event, Variant<?> data, UInt32 time) {
    if (event.equals("clicked") && isItem(id)) {
      actions.get(id - 1).run();
    }
  }

  @Override
  public boolean aboutToShow(int id) {
    return false;
  }

  private static Stream<Integer> ids() {
    return IntStream.rangeClosed(1, LABELS.size()).boxed();
  }

  private static boolean isItem(int id) {
    return id >= 1 && id <= LABELS.size();
  }

  private Map<String, Variant<?>> propertiesOf(int id) {
    if (!isItem(id)) {
      return Map.of("children-display", new Variant<>("submenu"));
    }
    Variant<String> label = new Variant<>(LABELS.get(id - 1));
    return label.getValue().equals(Tray.DO_NOT_DISTURB)
        ? Map.of(
            "label",
            label,
            "toggle-type",
            new Variant<>("checkmark"),
            "toggle-state",
            new Variant<>(doNotDisturb ? 1 : 0))
        : Map.of("label", label);
  }
}
