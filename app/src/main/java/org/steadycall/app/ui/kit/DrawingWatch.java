package org.steadycall.app.ui.kit;

import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;

/**
 * Tells when a change to a node has reached the screen. JavaFX draws on a thread of its own after
 * each pulse. Use it on the JavaFX thread.
 */
final class DrawingWatch {

  private final Runnable onPulse = this::onPulse;
  private @Nullable Runnable waiting;

  DrawingWatch(Node node) {
    node.sceneProperty()
        .subscribe(
            (before, scene) -> {
              Optional.ofNullable(before)
                  .ifPresent(left -> left.removePostLayoutPulseListener(onPulse));
              Optional.ofNullable(scene)
                  .ifPresent(joined -> joined.addPostLayoutPulseListener(onPulse));
            });
  }

  /** It takes the place of an action that is still waiting, whose change will never be drawn. */
  void afterNextFrame(Runnable action) {
    waiting = action;
  }

  private void onPulse() {
    Runnable action = waiting;
    waiting = null;
    if (action != null) {
      // The pulse has yet to queue its drawing, and that in turn queues its copy to the window.
      Platform.runLater(() -> Renderer.afterDrawing(() -> Platform.runLater(action)));
    }
  }
}
