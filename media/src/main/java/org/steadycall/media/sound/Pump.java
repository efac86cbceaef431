package org.steadycall.media.sound;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.lang.System.Logger.Level;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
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

    /** Ends a tick that is blocked, if it can. Another thread calls it. */
    default void interrupt() {}

    @Override
    void close();
  }

  private static final System.Logger LOG = System.getLogger(Pump.class.getName());

  /** After a longer stall, the frames that were missed are not made up. */
  private static final TimeDelta MAX_BEHIND = millis(200);

  /** No sound card's clock is further off than this, but a virtual device may have none. */
  private static final double MAX_DRIFT = 0.01;

  private final Thread thread;
  private final Consumer<short[]> frames;
  private volatile @Nullable Stroke running;
  private volatile boolean closed;
  private volatile TimeDelta latency = TimeDelta.ZERO;

  /** {@code headStart} is how much may be moved at once, to fill a device's buffer. */
  private record Beat(TimeDelta period, TimeDelta headStart) {}

  private Pump(
      Role role,
      Beat beat,
      Supplier<Stroke> stroke,
      Consumer<short[]> frames,
      Consumer<Throwable> onFailure) {
    this.frames = frames;
    thread = Threads.start(role.toString(), () -> run(beat, stroke, onFailure));
  }

  /** Gives a file the beat of a sound card. It is opened on the thread, since a pipe waits. */
  static Pump pacedByClock(
      Role role, Supplier<Stroke> file, Consumer<short[]> frames, Consumer<Throwable> onFailure) {
    return new Pump(role, new Beat(Pcm.FRAME_TIME, TimeDelta.ZERO), file, frames, onFailure);
  }

  static Pump pacedByDevice(Role role, Stroke device, Consumer<short[]> frames) {
    return new Pump(
        role, new Beat(TimeDelta.ZERO, TimeDelta.ZERO), () -> device, frames, Pump::log);
  }

  /**
   * For a device that moves one frame in each tick, and is kept from running ahead of real time.
   */
  static Pump pacedByWholeFrames(Role role, Stroke device, Consumer<short[]> frames) {
    return new Pump(
        role,
        new Beat(Pcm.FRAME_TIME.times(1 - MAX_DRIFT), MAX_BEHIND),
        () -> device,
        frames,
        Pump::log);
  }

  private void run(Beat beat, Supplier<Stroke> newStroke, Consumer<Throwable> onFailure) {
    try (Stroke stroke = newStroke.get()) {
      running = stroke;
      for (Timestamp due = Threads.now().minus(beat.headStart());
          !closed;
          Threads.sleepUntil(due, () -> closed)) {
        latency = stroke.latency();
        stroke.tick(frames);
        due = due.plus(beat.period()).orLater(Threads.now().minus(MAX_BEHIND));
      }
    } catch (RuntimeException | Error e) {
      if (!closed) {
        onFailure.accept(e);
      }
    }
  }

  private static void log(Throwable failure) {
    LOG.log(Level.WARNING, "A sound device has failed.", failure);
  }

  @Override
  public TimeDelta latency() {
    return latency;
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    Optional.ofNullable(running).ifPresent(Stroke::interrupt);
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
