package org.steadycall.app.ui;

import java.util.Map;
import javafx.scene.Scene;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.ui.model.Controls;
import org.steadycall.app.ui.model.Session;
import org.steadycall.app.ui.model.View;

/** The keys that work wherever the focus is. Most are toggles, so a held key acts only once. */
final class Shortcuts {
  private @Nullable KeyCode held;
  private boolean repeating;

  private Shortcuts(Scene scene) {
    scene.addEventFilter(
        KeyEvent.KEY_PRESSED,
        key -> {
          repeating = key.getCode() == held;
          held = key.getCode();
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

  private Runnable once(Runnable action) {
    return () -> {
      if (!repeating) {
        action.run();
      }
    };
  }
}
