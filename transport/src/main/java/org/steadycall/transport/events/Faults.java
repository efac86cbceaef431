package org.steadycall.transport.events;

import java.lang.System.Logger.Level;
import java.util.function.Consumer;

/** Handles what nobody foresaw, so that it is neither lost nor left to stop other work. */
public final class Faults {
  private static final System.Logger LOG = System.getLogger("org.steadycall");

  private Faults() {}

  public static void log(Throwable fault) {
    LOG.log(Level.ERROR, "Steadycall has a fault.", fault);
  }

  /** Runs every step, whichever of them throw. */
  public static void runEach(Consumer<Throwable> onFault, Runnable... steps) {
    for (Runnable step : steps) {
      try {
        step.run();
      } catch (RuntimeException | Error fault) {
        onFault.accept(fault);
      }
    }
  }

  /** Passes a fault to the handler of the current thread, which goes on running. */
  public static void report(Throwable fault) {
    Thread thread = Thread.currentThread();
    thread.getUncaughtExceptionHandler().uncaughtException(thread, fault);
  }

  /**
   * For a connection that has failed: an exception may be the peer's doing, but an error is ours.
   */
  public static void reportIfError(Throwable cause) {
    if (cause instanceof Error) {
      report(cause);
    }
  }

  /** For an event loop, which would keep what the task throws to itself. */
  public static Runnable reported(Runnable task) {
    return () -> runEach(Faults::report, task);
  }
}
