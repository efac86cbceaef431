package org.steadycall.app.ui;

import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Scene;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.steadycall.app.settings.WindowPreferences;
import org.steadycall.app.ui.model.Controls;
import org.steadycall.app.ui.model.Session;
import org.steadycall.app.ui.screens.Prompt;

/** While it is on, the microphone is muted unless the space bar is held. */
final class PushToTalk {
  private PushToTalk() {}

  static void install(Scene scene, Session session, Prompt prompt) {
    Controls controls = session.controls();
    ObservableValue<Boolean> on = session.view().preferences().map(WindowPreferences::pushToTalk);
    var held = new SimpleBooleanProperty();
    held.subscribe((before, talking) -> controls.setMuted(!talking));
    on.subscribe(
        (before, now) -> controls.setMuted(now || controls.inForce().preferences().muted()));
    // The user may have unmuted by hand, and each call starts and ends muted all the same.
    session
        .state()
        .call
        .subscribe(
            call -> {
              held.set(false);
              if (on.getValue()) {
                controls.setMuted(true);
              }
            });
    scene.addEventFilter(
        KeyEvent.ANY,
        key -> {
          boolean typing = scene.getFocusOwner() instanceof TextInputControl || prompt.isVisible();
          if (key.getCode() == KeyCode.SPACE
              && (held.get()
                  || (on.getValue() && session.state().call.get().isPresent() && !typing))) {
            held.set(key.getEventType().equals(KeyEvent.KEY_PRESSED));
            key.consume();
          }
        });
    // A key that is let go in another window is never heard of.
    scene.getWindow().focusedProperty().subscribe(focused -> held.set(false));
  }
}
