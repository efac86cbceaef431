package org.steadycall.app.ui;

import java.util.Map;
import javafx.scene.Scene;
import javafx.scene.input.KeyCombination;
import org.steadycall.app.ui.model.Controls;
import org.steadycall.app.ui.model.Session;
import org.steadycall.app.ui.model.View;

/** The keys that work wherever the focus is. */
final class Shortcuts {
  private Shortcuts() {}

  static void install(Scene scene, Session session) {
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
            inCall(session, controls::toggleMute),
            "Shortcut+E",
            inCall(session, controls::toggleCamera),
            "Shortcut+W",
            controls::hangUp)
        .forEach(
            (keys, action) -> scene.getAccelerators().put(KeyCombination.valueOf(keys), action));
  }

  private static Runnable inCall(Session session, Runnable action) {
    return () -> session.state().call.get().ifPresent(call -> action.run());
  }
}
