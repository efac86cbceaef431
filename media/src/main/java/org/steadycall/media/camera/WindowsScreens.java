package org.steadycall.media.camera;

import com.sun.jna.Callback;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.steadycall.media.picture.PictureSize;

/** The desktop of Windows, as User32 lists it and GDI copies it. */
final class WindowsScreens implements Screens {
  private static final int MAX_TITLE = 256;
  private static final int DWMWA_CLOAKED = 14;
  private static final int SM_CXVIRTUALSCREEN = 78;
  private static final int SM_CYVIRTUALSCREEN = 79;

  /** {@code MONITORENUMPROC}. */
  public interface OnMonitor extends Callback {
    boolean invoke(Pointer monitor, Pointer context, Pointer area, Pointer data);
  }

  /** {@code WNDENUMPROC}. */
  public interface OnWindow extends Callback {
    boolean invoke(Pointer window, Pointer data);
  }

  private final NativeLibrary user32 = NativeLibrary.getInstance("user32");
  private final int monitorsAtFirst = monitors().size();

  @Override
  public List<Source.Monitor> monitors() {
    var monitors = new ArrayList<Source.Monitor>();
    OnMonitor add =
        (monitor, context, area, data) ->
            monitors.add(
                new Source.Monitor(
                    monitors.size(),
                    area.getInt(0),
                    area.getInt(4),
                    sizeOf(area.getIntArray(0, 4))));
    call("EnumDisplayMonitors", Pointer.NULL, Pointer.NULL, add, Pointer.NULL);
    return monitors;
  }

  @Override
  public List<Source.Window> windows() {
    var handles = new ArrayList<Pointer>();
    OnWindow add = (window, data) -> handles.add(window);
    call("EnumWindows", add, Pointer.NULL);
    return handles.stream()
        .filter(handle -> processOf(handle) != ProcessHandle.current().pid())
        .map(this::windowOf)
        .filter(
            window ->
                !window.name().isBlank()
                    && sizeOf(window).filter(size -> size.pixels() > 0).isPresent())
        .toList();
  }

  @Override
  public Optional<Area> areaOf(Source shared) {
    if (shared instanceof Source.Monitor monitor) {
      return Area.of(monitor, monitors(), monitorsAtFirst);
    }
    return shared instanceof Source.Window window
        ? sizeOf(window).map(Area::new)
        : Optional.of(
            new Area(
                new PictureSize(
                    call("GetSystemMetrics", SM_CXVIRTUALSCREEN),
                    call("GetSystemMetrics", SM_CYVIRTUALSCREEN))));
  }

  private Optional<PictureSize> sizeOf(Source.Window window) {
    var handle = new Pointer(window.id());
    var area = new int[4];
    if (call("GetClientRect", handle, area) == 0) {
      return Optional.empty();
    }
    return Optional.of(
        call("IsWindowVisible", handle) == 0 || call("IsIconic", handle) != 0 || isCloaked(handle)
            ? HIDDEN
            : sizeOf(area));
  }

  @Override
  public Frames capture(Source shared, Area area) {
    if (shared instanceof Source.Window window) {
      return new PrintedWindow(new Pointer(window.id()), area.size());
    }
    return new Grabber(
        shared,
        Input.ofScreen(
            "gdigrab",
            "desktop",
            shared instanceof Source.Monitor
                ? Map.of("offset_x", area.x(), "offset_y", area.y(), "video_size", area.size())
                : Map.of()));
  }

  /** A suspended app's window, or one on another desktop, counts as visible and is not drawn. */
  private static boolean isCloaked(Pointer handle) {
    var cloaked = new int[1];
    NativeLibrary.getInstance("dwmapi")
        .getFunction("DwmGetWindowAttribute")
        .invokeInt(new Object[] {handle, DWMWA_CLOAKED, cloaked, Integer.BYTES});
    return cloaked[0] != 0;
  }

  private Source.Window windowOf(Pointer handle) {
    var title = new char[MAX_TITLE];
    int length = call("GetWindowTextW", handle, title, title.length);
    return new Source.Window(
        Pointer.nativeValue(handle), new String(title, 0, length), Optional.of(processOf(handle)));
  }

  private long processOf(Pointer handle) {
    var process = new int[1];
    call("GetWindowThreadProcessId", handle, process);
    return process[0];
  }

  /** Of a {@code RECT}: left, top, right and bottom. */
  private static PictureSize sizeOf(int[] area) {
    return new PictureSize(area[2] - area[0], area[3] - area[1]);
  }

  private int call(String function, Object... arguments) {
    return user32.getFunction(function).invokeInt(arguments);
  }

  @Override
  public void close() {}
}
