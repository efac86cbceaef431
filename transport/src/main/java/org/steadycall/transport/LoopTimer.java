package org.steadycall.transport;

import io.netty.channel.EventLoop;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.Timestamp;

/** One wake-up on an event loop, which can only be brought forward. Use it on that loop only. */
final class LoopTimer {
  private final EventLoop loop;
  private final Runnable action;
  private @Nullable Future<?> pending;
  private Timestamp dueAt = Timestamp.NEVER;

  LoopTimer(EventLoop loop, Runnable action) {
    this.loop = loop;
    this.action = action;
  }

  void wakeBy(Timestamp deadline, Timestamp now) {
    if (deadline.isBefore(dueAt)) {
      cancel();
      dueAt = deadline;
      pending = loop.schedule(this::fire, deadline.since(now).nanos(), TimeUnit.NANOSECONDS);
    }
  }

  void cancel() {
    dueAt = Timestamp.NEVER;
    if (pending != null) {
      pending.cancel(false);
    }
  }

  private void fire() {
    dueAt = Timestamp.NEVER;
    action.run();
  }
}
