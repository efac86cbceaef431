package org.steadycall.media.picture;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.steadycall.media.Threads;

/**
 * A thread that works on the newest picture. One that is offered while another still waits takes
 * its place, so a slow stage drops frames and never builds up delay.
 */
public final class PictureWorker implements AutoCloseable {
  /** What a worker does. It is made, used and closed on the worker's thread. */
  public interface Job extends AutoCloseable {
    /** The picture is lent for the length of the call. */
    void process(Picture picture);

    @Override
    void close();
  }

  private final Thread thread;
  private @Nullable Picture waiting;
  private boolean closed;

  /**
   * Starts the thread. A job that fails is closed, and the next picture gets a new one. Of failures
   * in a row, the first goes to {@code onFailure}.
   */
  public PictureWorker(String name, Supplier<Job> job, Consumer<Throwable> onFailure) {
    thread = Threads.start(name, () -> run(job, onFailure));
  }

  /** Takes its own reference to the picture, and returns at once. */
  public synchronized void offer(Picture picture) {
    if (!closed) {
      replaceWaiting(picture.share());
    }
  }

  @Override
  public void close() {
    stop();
    Threads.awaitEnd(thread);
  }

  private void run(Supplier<Job> newJob, Consumer<Throwable> onFailure) {
    try {
      boolean failing = false;
      do {
        try (Job job = newJob.get()) {
          while (awaitPicture()) {
            processWaiting(job);
            failing = false;
          }
        } catch (RuntimeException | LinkageError e) {
          if (!failing) {
            onFailure.accept(e);
          }
          failing = true;
          replaceWaiting(null);
        }
      } while (awaitPicture());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      stop();
    }
  }

  private void processWaiting(Job job) {
    try (Picture picture = take()) {
      if (picture != null) {
        job.process(picture);
      }
    }
  }

  /** Returns false once the worker is closed. */
  private synchronized boolean awaitPicture() throws InterruptedException {
    while (waiting == null && !closed) {
      wait();
    }
    return !closed;
  }

  private synchronized @Nullable Picture take() {
    Picture next = waiting;
    waiting = null;
    return next;
  }

  private synchronized void stop() {
    closed = true;
    replaceWaiting(null);
  }

  private synchronized void replaceWaiting(@Nullable Picture next) {
    if (waiting != null) {
      waiting.close();
    }
    waiting = next;
    notifyAll();
  }
}
