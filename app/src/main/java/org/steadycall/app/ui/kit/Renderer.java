package org.steadycall.app.ui.kit;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.concurrent.RejectedExecutionException;
import org.steadycall.transport.events.Faults;

/** The two things that video needs of JavaFX's renderer, and for which it has no public API. */
final class Renderer {
  private static final Renderer INSTANCE = new Renderer();

  private final Object toolkit;
  private final Method postPulse;
  private final Method addRenderJob;
  private final Constructor<?> newRenderJob;

  private Renderer() {
    try {
      toolkit = Class.forName("com.sun.javafx.tk.Toolkit").getMethod("getToolkit").invoke(null);
      Class<?> job = Class.forName("com.sun.javafx.tk.RenderJob");
      newRenderJob = job.getConstructor(Runnable.class);
      addRenderJob = toolkit.getClass().getMethod("addRenderJob", job);
      postPulse = toolkit.getClass().getDeclaredMethod("postPulse");
      postPulse.setAccessible(true);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This is not the JavaFX that Steadycall was built for.", e);
    }
  }

  /** Draws what has changed, without waiting up to 16 ms for JavaFX's timer. */
  static void drawNow() {
    try {
      INSTANCE.postPulse.invoke(INSTANCE.toolkit);
    } catch (ReflectiveOperationException e) {
      Faults.log(e);
    }
  }

  /** Runs a task on the render thread, after the drawing that has been queued. */
  static void afterDrawing(Runnable task) {
    try {
      INSTANCE.addRenderJob.invoke(INSTANCE.toolkit, INSTANCE.newRenderJob.newInstance(task));
    } catch (ReflectiveOperationException e) {
      // As the program ends, the render thread takes no more work.
      if (!(e.getCause() instanceof RejectedExecutionException)) {
        Faults.log(e);
      }
    }
  }
}
