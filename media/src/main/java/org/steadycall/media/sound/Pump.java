package org.steadycall.media.sound;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.MediaException;
import org.steadycall.media.Threads;

/** A thread that moves sound a frame at a time. */
final class Pump implements SoundStream {
  /** It is used and closed on the pump's thread. */
  interface Stroke extends AutoCloseable {
    void tick();

    @Override
    void close();
  }

  /** After a longer stall, the frames that were missed are not made up. */
  private static final TimeDelta MAX_BEHIND = millis(200);

  private final Thread thread;
  private volatile boolean closed;

  private Pump(
      Role role, TimeDelta period, Supplier<Stroke> stroke, Consumer<MediaException> onFailure) {
    thread = Threads.start(role.toString(), () -> run(period, stroke, onFailure));
  }

  /** Gives a file the beat of a sound card. It is opened on the thread, since a pipe waits. */
  static Pump pacedByClock(Role role, Supplier<Stroke> file, Consumer<MediaException> onFailure) {
    return new Pump(role, Pcm.FRAME_TIME, file, onFailure);
  }

  static Pump pacedByDevice(Role role, Stroke device) {
    return new Pump(role, TimeDelta.ZERO, () -> device, gone -> {});
  }

  private void run(
      TimeDelta period, Supplier<Stroke> newStroke, Consumer<MediaException> onFailure) {
    try (Stroke stroke = newStroke.get()) {
      for (Timestamp due = Threads.now(); !closed; Threads.sleepUntil(due, () -> closed)) {
        stroke.tick();
        due = due.plus(period).orLater(Threads.now().minus(MAX_BEHIND));
      }
    } catch (MediaException e) {
      if (!closed) {
        onFailure.accept(e);
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    Threads.awaitEnd(thread);
  }
}
