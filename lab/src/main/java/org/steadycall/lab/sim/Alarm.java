package org.steadycall.lab.sim;

import org.steadycall.congestion.units.Timestamp;

/** One deadline that can be moved or called off, at little cost however often that is. */
public final class Alarm {
  private final Timeline timeline;
  private final Runnable action;
  private Timestamp due = Timestamp.NEVER;
  private Timestamp wakesAt = Timestamp.NEVER;

  Alarm(Timeline timeline, Runnable action) {
    this.timeline = timeline;
    this.action = action;
  }

  /** Replaces the deadline. One in the past means now, and {@link Timestamp#NEVER} means none. */
  public void set(Timestamp deadline) {
    due = deadline.orLater(timeline.now());
    if (due.isBefore(wakesAt)) {
      wakesAt = due;
      timeline.at(wakesAt, this::wake);
    }
  }

  public void cancel() {
    due = Timestamp.NEVER;
  }

  private void wake() {
    if (timeline.now().isBefore(wakesAt)) {
      return;
    }
    wakesAt = Timestamp.NEVER;
    if (timeline.now().isBefore(due)) {
      set(due);
    } else {
      cancel();
      action.run();
    }
  }
}
