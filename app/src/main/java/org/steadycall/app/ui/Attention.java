package org.steadycall.app.ui;

import java.util.function.Consumer;
import javafx.animation.Animation;
import javafx.animation.PauseTransition;
import javafx.scene.input.InputEvent;
import javafx.stage.Stage;
import javafx.util.Duration;

/** Tells whether someone is using the window, by its pointer, its keys and its focus. */
final class Attention {
  private static final Duration SPAN = Duration.seconds(8);

  private final PauseTransition quiet = new PauseTransition(SPAN);
  private final Consumer<Boolean> listener;

  private Attention(Consumer<Boolean> listener) {
    this.listener = listener;
    quiet.setOnFinished(event -> listener.accept(false));
  }

  static void watch(Stage stage, Consumer<Boolean> listener) {
    var attention = new Attention(listener);
    stage.addEventFilter(InputEvent.ANY, event -> attention.renew());
    stage.focusedProperty().subscribe(focused -> attention.renew());
  }

  private void renew() {
    if (quiet.getStatus() == Animation.Status.STOPPED) {
      listener.accept(true);
    }
    quiet.playFromStart();
  }
}
