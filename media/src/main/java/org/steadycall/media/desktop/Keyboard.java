package org.steadycall.media.desktop;

import static java.util.stream.Collectors.joining;

import com.sun.jna.NativeLibrary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.steadycall.media.OperatingSystem;

/**
 * Finds the key behind a character of a layout that is not Latin, where a shortcut goes by the
 * key's place. Windows and macOS report such keys by their Latin letters already, and X11 does not.
 */
public final class Keyboard {
  /** The three rows of letters on a US keyboard, and the keycode that each starts at. */
  private static final List<Map.Entry<String, Integer>> ROWS =
      List.of(Map.entry("QWERTYUIOP", 24), Map.entry("ASDFGHJKL", 38), Map.entry("ZXCVBNM,.", 52));

  private Keyboard() {}

  /**
   * What a US keyboard has on the key that gives this character. Empty unless it is of a layout
   * that is not Latin. GTK must be running.
   */
  public static Optional<String> usKeyOf(int character) {
    if (OperatingSystem.current() != OperatingSystem.LINUX) {
      return Optional.empty();
    }
    String keys = ROWS.stream().map(Map.Entry::getKey).collect(joining());
    List<Integer> keycodes =
        ROWS.stream()
            .flatMap(
                row -> IntStream.range(0, row.getKey().length()).mapToObj(i -> row.getValue() + i))
            .toList();
    return X11.keysymsOf(keycodes).stream()
        .map(layout -> layout.stream().map(Keyboard::characterOf).toList())
        .filter(layout -> layout.stream().noneMatch(each -> each >= 'a' && each <= 'z'))
        .map(layout -> layout.indexOf(character))
        .filter(place -> place >= 0)
        .findFirst()
        .map(place -> keys.substring(place, place + 1));
  }

  private static int characterOf(long keysym) {
    return NativeLibrary.getInstance("libgdk-3.so.0")
        .getFunction("gdk_keyval_to_unicode")
        .invokeInt(new Object[] {(int) keysym});
  }
}
