package org.steadycall.media;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** The threads that devices and codecs run on. None of them keeps the program alive. */
public final class Threads {
  /** Enough to finish a frame. A thread stuck on a pipe is left behind. */
  private static final TimeDelta CLOSE_WAIT = millis(500);

  private Threads() {}

  public static Thread start(String name, Runnable task) {
    Thread thread = named(name).newThread(task);
    thread.start();
    return thread;
  }

  /** For an executor, which starts its threads itself. */
  public static ThreadFactory named(String name) {
    return task -> {
      var thread = new Thread(task, name);
      thread.setDaemon(true);
      return thread;
    };
  }

  public static void awaitEnd(Thread thread) {
    awaitEnd(thread, now().plus(CLOSE_WAIT));
  }

  public static void awaitEnd(Thread thread, Timestamp deadline) {
    try {
      TimeUnit.NANOSECONDS.timedJoin(thread, deadline.since(now()).nanos());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** The monotonic clock, which all times in this module are by. */
  public static Timestamp now() {
    return new Timestamp(System.nanoTime());
  }

  /** Returns early if {@code stop} holds when the thread is unparked or interrupted. */
  public static void sleepUntil(Timestamp time, BooleanSupplier stop) {
    while (!stop.getAsBoolean() && now().isBefore(time)) {
      LockSupport.parkNanos(time.since(now()).nanos());
    }
  }
}
