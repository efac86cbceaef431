package org.steadycall.media.desktop;

import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What is asked of an X server directly. */
public final class X11 {
  private static final int MAX_LAYOUTS = 4;

  private X11() {}

  /**
   * Whether a panel takes tray icons by XEmbed. AWT would say too, but only after replacing
   * JavaFX's X error handler.
   */
  public static boolean hasTray() {
    return ask(
        display -> {
          Object selection =
              call(
                  "XInternAtom",
                  NativeLong.class,
                  display,
                  "_NET_SYSTEM_TRAY_S" + call("XDefaultScreen", Integer.class, display),
                  0);
          return call("XGetSelectionOwner", NativeLong.class, display, selection).longValue() != 0;
        });
  }

  /**
   * The keysyms of some keys with no modifier, in each of the keyboard's layouts. There are none if
   * there is no server.
   */
  static List<List<Long>> keysymsOf(List<Integer> keycodes) {
    var layouts = new ArrayList<List<Long>>();
    ask(
        display ->
            layouts.addAll(
                IntStream.range(0, MAX_LAYOUTS)
                    .mapToObj(
                        layout ->
                            keycodes.stream()
                                .map(
                                    key ->
                                        call(
                                                "XkbKeycodeToKeysym",
                                                NativeLong.class,
                                                display,
                                                key,
                                                layout,
                                                0)
                                            .longValue())
                                .toList())
                    .toList()));
    return layouts;
  }

  /** A plain window manager has no service to ask, and the X server blanks the screen itself. */
  static void resetIdleTime() {
    ask(display -> call("XResetScreenSaver", Integer.class, display) != 0);
  }

  /** False if there is no server. */
  private static boolean ask(Predicate<Pointer> question) {
    Pointer display = call("XOpenDisplay", Pointer.class, Pointer.NULL);
    try {
      return display != null && question.test(display);
    } finally {
      if (display != null) {
        call("XCloseDisplay", Integer.class, display);
      }
    }
  }

  private static <T> T call(String function, Class<T> result, Object... arguments) {
    return result.cast(
        NativeLibrary.getInstance("libX11.so.6").getFunction(function).invoke(result, arguments));
  }
}
