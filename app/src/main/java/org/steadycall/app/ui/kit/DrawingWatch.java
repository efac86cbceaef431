package org.steadycall.app.ui.kit;

import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import org.steadycall.transport.events.Faults;

/**
 * Tells when a change to a node has reached the screen. JavaFX draws on a thread of its own after
 * each pulse, and has no public way to say that it is done. Use it on the JavaFX thread.
 */
final class DrawingWatch {
  private final Node node;
  private final Runnable onPulse = this::onPulse;
  private @Nullable Runnable waiting;

  DrawingWatch(Node node) {
    this.node = node;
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
    if (action != null
        && node.getScene().getWindow() instanceof Stage stage
        && !stage.isIconified()) {
      // The pulse has yet to queue its drawing, and that in turn queues its copy to the window.
      Platform.runLater(() -> onRenderThread(() -> Platform.runLater(action)));
    }
  }

  private static void onRenderThread(Runnable task) {
    try {
      Class<?> toolkit = Class.forName("com.sun.javafx.tk.Toolkit");
      Class<?> job = Class.forName("com.sun.javafx.tk.RenderJob");
      toolkit
          .getMethod("addRenderJob", job)
          .invoke(
              toolkit.getMethod("getToolkit").invoke(null),
              job.getConstructor(Runnable.class).newInstance(task));
    } catch (ReflectiveOperationException e) {
      // As the program ends, the render thread takes no more work.
      if (!(e.getCause() instanceof RejectedExecutionException)) {
        Faults.log(e);
      }
    }
  }
}
