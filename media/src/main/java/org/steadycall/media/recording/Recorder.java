package org.steadycall.media.recording;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Threads;
import org.steadycall.media.picture.Mosaic;
import org.steadycall.media.picture.PictureSize;

/**
 * Records a mosaic of the call's pictures, and the voices of both sides. It works on a thread of
 * its own, at one size whatever the call's. Any thread may use it, and none waits for the disk.
 */
public final class Recorder {
  /** Whose voice it is. */
  public enum Side {
    FAR,
    NEAR
  }

  public static final PictureSize SIZE = VideoFile.SIZE;

  /** Sound is written this late, by when both sound cards have delivered theirs. */
  private static final TimeDelta SOUND_DELAY = millis(250);

  private final Timestamp began = Threads.now();
  private final Soundtrack soundtrack = new Soundtrack();

  private final Thread thread;

  private volatile boolean stopped;

  /**
   * {@code onEnd} is called on the recorder's thread once the file is closed, with what went wrong
   * if anything did.
   */
  public Recorder(Path file, Mosaic<?> pictures, Consumer<Optional<Throwable>> onEnd) {
    thread =
        Threads.start(
            "recorder",
            () -> {
              Optional<Throwable> failure = Optional.empty();
              try {
                record(file, pictures);
              } catch (RuntimeException | LinkageError e) {
                failure = Optional.of(e);
              }
              stop();
              onEnd.accept(failure);
            });
  }

  /** {@code at} is when the frame was spoken here, or is heard here. */
  public void hear(Side side, short[] frame, Timestamp at) {
    soundtrack.add(side, frame, at.since(began));
  }

  /** Returns at once, and the file is then finished. */
  public void stop() {
    stopped = true;
  }

  public void awaitEnd(Timestamp deadline) {
    Threads.awaitEnd(thread, deadline);
  }

  private void record(Path path, Mosaic<?> pictures) {
    try (var file = new VideoFile(path);
        var painter = new Mosaic.Painter(pictures, SIZE)) {
      for (int number = 0; !stopped; ) {
        file.write(painter.paint(), number);
        writeSound(file, Threads.now().since(began).minus(SOUND_DELAY));
        number =
            Math.max(
                number + 1,
                (int) Math.round(Threads.now().since(began).toSeconds() * VideoFile.FPS));
        Threads.sleepUntil(began.plus(seconds((double) number / VideoFile.FPS)), () -> false);
      }
      writeSound(file, Threads.now().since(began));
    }
  }

  private void writeSound(VideoFile file, TimeDelta until) {
    for (Optional<short[]> frame = soundtrack.take(until);
        frame.isPresent();
        frame = soundtrack.take(until)) {
      file.write(frame.get());
    }
  }
}
