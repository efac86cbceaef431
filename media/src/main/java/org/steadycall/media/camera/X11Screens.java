package org.steadycall.media.camera;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.MediaException;
import org.steadycall.media.Threads;
import org.steadycall.media.picture.PictureSize;

/**
 * An X11 desktop. The places in replies are those of the X protocol, and of its RandR and Composite
 * extensions. webrtc-java's capturer is not used, since it crashes under X11.
 */
final class X11Screens implements Screens {
  private static final String RANDR = "libxcb-randr.so.0";
  private static final String COMPOSITE = "libxcb-composite.so.0";
  private static final int VIEWABLE = 2;
  private static final int MONITOR_BYTES = 24;

  /** Time for a program to draw the parts of its window that were covered. */
  private static final TimeDelta REDRAW = millis(200);

  private final Xcb x = new Xcb();
  private final String display = String.valueOf(System.getenv("DISPLAY"));
  private final int monitorsAtFirst = monitors().size();
  private boolean drawsOffScreen;

  @Override
  public List<Source.Monitor> monitors() {
    var monitors = new ArrayList<Source.Monitor>();
    x.ask(RANDR, "randr_get_monitors", x.root(), 1)
        .ifPresent(
            reply -> {
              for (int at = Xcb.HEADER_BYTES;
                  at < reply.limit();
                  at += MONITOR_BYTES + Integer.BYTES * reply.getShort(at + 6)) {
                monitors.add(
                    new Source.Monitor(
                        monitors.size(),
                        reply.getShort(at + 8),
                        reply.getShort(at + 10),
                        sizeAt(reply, at + 12)));
              }
            });
    return monitors;
  }

  /** With no window manager to list them, they are the root's children. */
  @Override
  public List<Source.Window> windows() {
    IntBuffer ids =
        x.property(x.root(), "_NET_CLIENT_LIST")
            .or(
                () ->
                    x.ask(Xcb.CORE, "query_tree", x.root())
                        .map(reply -> reply.position(Xcb.HEADER_BYTES)))
            .map(ByteBuffer::asIntBuffer)
            .orElse(IntBuffer.allocate(0));
    return IntStream.range(0, ids.limit())
        .map(ids::get)
        .filter(id -> !isOwn(id) && !isPartOfDesktop(id))
        .boxed()
        .flatMap(
            id -> titleOf(id).map(title -> new Source.Window(id, title, processOf(id))).stream())
        .filter(window -> sizeOf(window).filter(size -> !size.equals(HIDDEN)).isPresent())
        .toList();
  }

  @Override
  public Optional<Area> areaOf(Source shared) {
    if (shared instanceof Source.Monitor monitor) {
      return Area.of(monitor, monitors(), monitorsAtFirst);
    }
    return (shared instanceof Source.Window window ? sizeOf(window) : geometryOf(x.root()))
        .map(Area::new);
  }

  private Optional<PictureSize> geometryOf(int window) {
    return x.ask(Xcb.CORE, "get_geometry", window).map(geometry -> sizeAt(geometry, 16));
  }

  private Optional<PictureSize> sizeOf(Source.Window window) {
    int id = (int) window.id();
    return x.ask(Xcb.CORE, "get_window_attributes", id)
        .flatMap(
            attributes -> attributes.get(26) == VIEWABLE ? geometryOf(id) : Optional.of(HIDDEN));
  }

  @Override
  public Frames capture(Source shared, Area area) {
    if (shared instanceof Source.Window window && !drawsOffScreen) {
      drawOffScreen((int) window.id());
      drawsOffScreen = true;
    }
    return new Grabber(
        shared,
        Input.ofScreen(
            "x11grab",
            display,
            shared instanceof Source.Window window
                ? Map.of("window_id", window.id())
                : Map.of("x", area.x(), "y", area.y(), "video_size", area.size())));
  }

  /** A window that has a picture of its own is captured without those that cover it. */
  private void drawOffScreen(int window) {
    if (x.ask(COMPOSITE, "composite_query_version", 0, 4).isEmpty()) {
      throw new MediaException("This desktop cannot share one window; share a screen instead.");
    }
    x.send(COMPOSITE, "composite_redirect_window", window, 0);
    x.send(Xcb.CORE, "flush");
    Threads.sleepUntil(Threads.now().plus(REDRAW), () -> false);
  }

  private boolean isOwn(int window) {
    return processOf(window).equals(Optional.of(ProcessHandle.current().pid()));
  }

  private Optional<Long> processOf(int window) {
    return x.property(window, "_NET_WM_PID")
        .filter(pid -> pid.limit() == Integer.BYTES)
        .map(pid -> (long) pid.getInt(0));
  }

  private boolean isPartOfDesktop(int window) {
    return x.property(window, "_NET_WM_WINDOW_TYPE")
        .filter(types -> types.limit() >= Integer.BYTES)
        .filter(
            types ->
                Stream.of("DOCK", "DESKTOP")
                    .flatMap(kind -> x.atom("_NET_WM_WINDOW_TYPE_" + kind).stream())
                    .anyMatch(atom -> atom == types.getInt(0)))
        .isPresent();
  }

  private Optional<String> titleOf(int window) {
    return x.property(window, "_NET_WM_NAME")
        .map(UTF_8::decode)
        .or(() -> x.property(window, "WM_NAME").map(ISO_8859_1::decode))
        .map(title -> title.toString().replaceAll("\\p{Cc}", " ").strip());
  }

  private static PictureSize sizeAt(ByteBuffer reply, int at) {
    return new PictureSize(reply.getChar(at), reply.getChar(at + 2));
  }

  @Override
  public void close() {
    x.close();
  }
}
