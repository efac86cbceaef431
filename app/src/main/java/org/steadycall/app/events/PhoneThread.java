package org.steadycall.app.events;

import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.Threads;
import org.steadycall.transport.events.Faults;

/** The one thread that a phone's state lives on. Whatever a task throws is reported as trouble. */
public final class PhoneThread implements Executor {
  private final ScheduledThreadPoolExecutor thread =
      new ScheduledThreadPoolExecutor(
          1, Threads.named("phone"), new ThreadPoolExecutor.DiscardPolicy());
  private final Consumer<PhoneEvent> events;

  public PhoneThread(Consumer<PhoneEvent> events) {
    this.events = events;
    thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  @Override
  public void execute(Runnable task) {
    thread.execute(() -> runEach(task));
  }

  public void report(PhoneEvent event) {
    events.accept(event);
  }

  public void notice(Notice notice) {
    report(new PhoneEvent.Remark(notice));
  }

  public void reportTrouble(Throwable failure) {
    report(new PhoneEvent.Trouble(Notice.of(failure)));
  }

  /** Runs every step now, whichever of them throw. */
  public void runEach(Runnable... steps) {
    Faults.runEach(this::reportTrouble, steps);
  }

  public void every(TimeDelta interval, Runnable task) {
    var unused =
        thread.scheduleWithFixedDelay(
            () -> runEach(task), interval.nanos(), interval.nanos(), TimeUnit.NANOSECONDS);
  }

  /** Returns what cancels it. */
  public Runnable after(TimeDelta wait, Runnable task) {
    Future<?> timer = thread.schedule(() -> runEach(task), wait.nanos(), TimeUnit.NANOSECONDS);
    return () -> timer.cancel(false);
  }

  /** No new task is taken. */
  public void shutDown() {
    thread.shutdown();
  }

  public void awaitEnd(TimeDelta timeout) {
    try {
      thread.awaitTermination(timeout.nanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
