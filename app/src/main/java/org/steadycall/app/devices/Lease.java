package org.steadycall.app.devices;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.Threads;

/**
 * One attempt's right to use a device. Its {@link Supervisor} can end it at any moment, and nothing
 * is heard of the attempt after that, however long its thread is stuck. Thread-safe.
 */
public final class Lease {
  /** What is done about a device that gives no sign of life. */
  public enum Silence {
    REOPEN,
    /** For a pipe, whose writer would lose its reader. */
    REPORT,
    /** For a file, which may hold one picture for a long time. */
    IGNORE
  }

  /** Two seconds, which is longer than any camera's frame. */
  private static final int CHECKS_TO_STALL = 8;

  /** Ten seconds. A webcam or a Bluetooth headset can take several to start. */
  private static final int CHECKS_TO_START = 40;

  private static final int CHECKS_IN_A_PAUSE = 4;

  private final Executor owner;
  private final TimeDelta checkInterval;

  private final Runnable onFlowing;
  private final AtomicInteger checksLeft = new AtomicInteger(CHECKS_TO_START);
  private volatile Silence silence = Silence.REOPEN;
  private volatile boolean flowing;
  private volatile boolean over;

  Lease(Executor owner, TimeDelta checkInterval, Runnable onFlowing) {
    this.owner = owner;
    this.checkInterval = checkInterval;

    this.onFlowing = onFlowing;
  }

  public boolean isOver() {
    return over;
  }

  /**
   * Passes on a picture or a frame of sound, unless the lease is over. An earlier attempt's last
   * delivery may still be under way.
   */
  public void deliver(Runnable delivery) {
    if (!over) {
      checksLeft.set(CHECKS_TO_STALL);
      if (!flowing) {
        flowing = true;
        tell(onFlowing);
      }
      delivery.run();
    }
  }

  /** Runs a task on the owner's thread, unless the lease is over by then. */
  public void tell(Runnable task) {
    owner.execute(
        () -> {
          if (!over) {
            task.run();
          }
        });
  }

  /** Allows from now on as long as a device may take to start. */
  public void expectStart(Silence ifSilent) {
    silence = ifSilent;
    flowing = false;
    checksLeft.set(CHECKS_TO_START);
  }

  /** Waits for a second, or until the lease is over. It is for the attempt's own thread. */
  public void pause() {
    Threads.sleepUntil(Threads.now().plus(checkInterval.times(CHECKS_IN_A_PAUSE)), this::isOver);
  }

  /** Waits until the lease is over. It is for the attempt's own thread. */
  public void awaitEnd() {
    while (!over) {
      pause();
    }
  }

  /** Counts one check, and says what is to be done if that was the last allowed. */
  Silence check() {
    if (checksLeft.decrementAndGet() != 0) {
      return Silence.IGNORE;
    }
    flowing = false;
    return silence;
  }

  void end() {
    over = true;
  }
}
