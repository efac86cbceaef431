package org.steadycall.app.devices;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Threads;

/**
 * Keeps one job running on a device, and never waits for it. An attempt that fails or falls silent
 * is left behind, and another is made. Use it on its owner's thread only.
 */
public final class Supervisor {
  /** A use of a device. Jobs that are equal are the same wish, and need no new start. */
  public interface Job {
    /** Returns when the lease is over or the work is done. If it throws, it is run again later. */
    void run(Lease lease);
  }

  /** Called on the owner's thread. */
  public interface Listener {
    /** The first picture or frame has come, or the first after a silence. */
    default void onFlowing() {}

    default void onSilent() {}

    void onFailed(Throwable failure);
  }

  /** A device that keeps so many threads stuck gets no more, until it lets one go. */
  private static final int MAX_STUCK = 2;

  /** The wait before a new attempt grows by a check with each failure, up to five seconds. */
  private static final int MAX_CHECKS_TO_RETRY = 20;

  /** A device serves one user at a time, so an attempt waits up to a second for the last to end. */
  private static final int CHECKS_TO_LET_GO = 4;

  private record Attempt(Job job, Lease lease, Thread thread) {}

  private final String name;
  private final Executor owner;
  private final TimeDelta checkInterval;
  private final Listener listener;

  private final List<Attempt> ending = new ArrayList<>();
  private Optional<Job> wanted = Optional.empty();
  private @Nullable Attempt current;
  private int failures;
  private int checksToRetry;

  public Supervisor(String name, Executor owner, TimeDelta checkInterval, Listener listener) {
    this.name = name;
    this.owner = owner;
    this.checkInterval = checkInterval;
    this.listener = listener;
  }

  /** Returns whether that is a change. From then on, nothing more comes of the last job. */
  public boolean want(Optional<Job> job) {
    if (job.equals(wanted)) {
      return false;
    }
    wanted = job;
    failures = 0;
    end();
    job.ifPresent(this::attempt);
    return true;
  }

  /** To be called at the check interval. */
  public void check() {
    if (current == null) {
      wanted.filter(job -> --checksToRetry <= 0).ifPresent(this::attempt);
      return;
    }
    Lease.Silence verdict = current.lease().check();
    if (verdict == Lease.Silence.REOPEN) {
      retryLater();
    }
    if (verdict != Lease.Silence.IGNORE) {
      listener.onSilent();
    }
  }

  /** Waits until every device that was given up has been let go, but no later than the deadline. */
  public void awaitRelease(Timestamp deadline) {
    ending.forEach(attempt -> Threads.awaitEnd(attempt.thread(), deadline));
  }

  private void attempt(Job job) {
    ending.removeIf(attempt -> !attempt.thread().isAlive());
    if (ending.stream().filter(attempt -> attempt.job().equals(job)).count() >= MAX_STUCK) {
      // Quick switching leaves threads that are about to end, so only a lasting block is told.
      checksToRetry = 1;
      if (++failures == MAX_CHECKS_TO_RETRY) {
        listener.onSilent();
      }
      return;
    }
    List<Thread> earlier = ending.stream().map(Attempt::thread).toList();
    var lease = new Lease(owner, checkInterval, this::onFlowing);
    current = new Attempt(job, lease, Threads.start(name, () -> run(job, lease, earlier)));
  }

  private void run(Job job, Lease lease, List<Thread> earlier) {
    Timestamp deadline = Threads.now().plus(checkInterval.times(CHECKS_TO_LET_GO));
    earlier.forEach(thread -> Threads.awaitEnd(thread, deadline));
    try {
      if (!lease.isOver()) {
        job.run(lease);
      }
      lease.expectStart(Lease.Silence.IGNORE);
    } catch (RuntimeException | Error failure) {
      lease.tell(
          () -> {
            retryLater();
            listener.onFailed(failure);
          });
    }
  }

  private void onFlowing() {
    failures = 0;
    listener.onFlowing();
  }

  private void retryLater() {
    end();
    checksToRetry = Math.min(++failures, MAX_CHECKS_TO_RETRY);
  }

  private void end() {
    if (current != null) {
      current.lease().end();
      LockSupport.unpark(current.thread());
      ending.add(current);
      current = null;
    }
  }
}
