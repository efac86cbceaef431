package org.steadycall.app.ui;

import java.util.Map;
import java.util.Optional;
import javafx.event.Event;
import javafx.scene.Scene;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.ui.model.Controls;
import org.steadycall.app.ui.model.Session;
import org.steadycall.app.ui.model.View;
import org.steadycall.media.desktop.Keyboard;

/** The keys that work wherever the focus is. Most are toggles, so a held key acts only once. */
final class Shortcuts {
  private @Nullable KeyCode held;
  private boolean repeating;

  private Shortcuts(Scene scene) {
    scene.addEventFilter(
        KeyEvent.KEY_PRESSED,
        key -> {
          Optional<KeyCode> latin = latinCodeOf(key);
          if (latin.isPresent()) {
            key.consume();
            Event.fireEvent(
                key.getTarget(),
                new KeyEvent(
                    KeyEvent.KEY_PRESSED,
                    "",
                    "",
                    latin.get(),
                    key.isShiftDown(),
                    key.isControlDown(),
                    key.isAltDown(),
                    key.isMetaDown()));
          } else {
            repeating = key.getCode() == held;
            held = key.getCode();
          }
        });
    scene.addEventFilter(KeyEvent.KEY_RELEASED, key -> held = null);
    // A key that is let go in another window is never heard of.
    scene.getWindow().focusedProperty().subscribe(focused -> held = null);
  }

  static void install(Scene scene, Session session, Runnable quit) {
    var shortcuts = new Shortcuts(scene);
    View view = session.view();
    Controls controls = session.controls();
    Map.<String, Runnable>of(
            "F8",
            view::swapThreshold,
            "F11",
            view::toggleFullScreen,
            "F12",
            () -> view.toggle(View.Side.TESTER),
            "Shortcut+Comma",
            () -> view.toggle(View.Side.SETTINGS),
            "Shortcut+T",
            () -> view.toggle(View.Side.MESSAGES),
            "Esc",
            view::closeSide,
            "Shortcut+D",
            controls::toggleMute,
            "Shortcut+E",
            controls::toggleCamera,
            "Shortcut+Q",
            quit,
            "Shortcut+W",
            controls::hangUp)
        .forEach(
            (keys, action) ->
                scene.getAccelerators().put(KeyCombination.valueOf(keys), shortcuts.once(action)));
  }

  /**
   * A layout with no Latin letters has its shortcuts, and copy and paste, where a US keyboard does.
   */
  private static Optional<KeyCode> latinCodeOf(KeyEvent key) {
    return key.isShortcutDown() && !key.getCode().isLetterKey() && !key.getText().isEmpty()
        ? Keyboard.usKeyOf(Character.toLowerCase(key.getText().codePointAt(0)))
            .map(place -> place.equals(",") ? KeyCode.COMMA : KeyCode.getKeyCode(place))
        : Optional.empty();
  }

  private Runnable once(Runnable action) {
    return () -> {
      if (!repeating) {
        action.run();
      }
    };
  }
}
