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
    /**
     * Moves about one frame, which it lends to {@code frames}. It may block on the device for ever.
     */
    void tick(Consumer<short[]> frames);

    default TimeDelta latency() {
      return TimeDelta.ZERO;
    }

    @Override
    void close();
  }

  /** After a longer stall, the frames that were missed are not made up. */
  private static final TimeDelta MAX_BEHIND = millis(200);

  private final Thread thread;
  private final Consumer<short[]> frames;
  private volatile boolean closed;
  private volatile TimeDelta latency = TimeDelta.ZERO;

  private Pump(
      Role role,
      TimeDelta period,
      Supplier<Stroke> stroke,
      Consumer<short[]> frames,
      Consumer<MediaException> onFailure) {
    this.frames = frames;
    thread = Threads.start(role.toString(), () -> run(period, stroke, onFailure));
  }

  /** Gives a file the beat of a sound card. It is opened on the thread, since a pipe waits. */
  static Pump pacedByClock(
      Role role,
      Supplier<Stroke> file,
      Consumer<short[]> frames,
      Consumer<MediaException> onFailure) {
    return new Pump(role, Pcm.FRAME_TIME, file, frames, onFailure);
  }

  static Pump pacedByDevice(Role role, Stroke device, Consumer<short[]> frames) {
    return new Pump(role, TimeDelta.ZERO, () -> device, frames, gone -> {});
  }

  private void run(
      TimeDelta period, Supplier<Stroke> newStroke, Consumer<MediaException> onFailure) {
    try (Stroke stroke = newStroke.get()) {
      for (Timestamp due = Threads.now(); !closed; Threads.sleepUntil(due, () -> closed)) {
        latency = stroke.latency();
        stroke.tick(this::lend);
        due = due.plus(period).orLater(Threads.now().minus(MAX_BEHIND));
      }
    } catch (MediaException e) {
      if (!closed) {
        onFailure.accept(e);
      }
    }
  }

  @Override
  public TimeDelta latency() {
    return latency;
  }

  /** A thread that was stuck on its device may wake after another has taken its place. */
  private synchronized void lend(short[] frame) {
    if (!closed) {
      frames.accept(frame);
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    LockSupport.unpark(thread);
    Threads.awaitEnd(thread);
  }
}
