package org.steadycall.media.camera;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.steadycall.media.MediaException;
import org.steadycall.media.OperatingSystem;

/**
 * What can be shared just now.
 *
 * @param sources the screens, and then the windows
 * @param remark what the user should know of this desktop's limits
 */
public record Shareable(List<Source> sources, Optional<String> remark) {
  /** It may block. */
  public static Shareable find() {
    if (isWayland()) {
      return new Shareable(
          List.of(new Source.Screen()),
          Optional.of("Your desktop will ask which screen or window to share."));
    }
    try (Screens screens = Screens.connect()) {
      List<Source.Monitor> monitors = screens.monitors();
      Stream<? extends Source> whole =
          monitors.size() > 1 ? monitors.stream() : Stream.of(new Source.Screen());
      return new Shareable(
          Stream.<Source>concat(whole, screens.windows().stream()).toList(),
          Optional.of("On macOS only a whole screen can be shared.")
              .filter(any -> screens instanceof MacScreens));
    } catch (LinkageError e) {
      throw new MediaException(
          "The desktop's windows could not be listed; on Linux, install libxcb-randr and libxcb-composite.",
          e);
    }
  }

  /** There, X11 would show only the windows of older programs, or black. */
  public static boolean isWayland() {
    return OperatingSystem.current() == OperatingSystem.LINUX
        && ("wayland".equals(System.getenv("XDG_SESSION_TYPE"))
            || (System.getenv("WAYLAND_DISPLAY") != null
                && !"x11".equals(System.getenv("XDG_SESSION_TYPE"))));
  }

  /**
   * Takes {@code screen}, a name such as {@code screen 2}, a window's title or a part that only it
   * has.
   */
  public Source named(String name) {
    String wanted = name.toLowerCase(Locale.ROOT);
    if (wanted.equals("screen")) {
      return new Source.Screen();
    }
    List<Source> exact =
        sources.stream()
            .filter(
                source ->
                    wanted.equalsIgnoreCase(
                        source instanceof Source.Window window ? window.name() : source.title()))
            .toList();
    List<Source> matches =
        exact.isEmpty()
            ? sources.stream()
                .filter(
                    source ->
                        source instanceof Source.Window window
                            && window.name().toLowerCase(Locale.ROOT).contains(wanted))
                .toList()
            : exact;

    if (matches.size() != 1) {
      throw new MediaException(
          "There is "
              + (matches.isEmpty() ? "no" : "more than one")
              + " screen or window called \""
              + name
              + "\"."
              + remark.map(words -> " " + words).orElse(""));
    }
    return matches.get(0);
  }
}
