package org.steadycall.media.recording;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Threads;
import org.steadycall.media.picture.Canvas;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.media.picture.Scaler;

/**
 * Records one side's picture, with the other's in a corner, and both voices. It works on a thread
 * of its own, at one size whatever the call's. Any thread may use it, and none waits for the disk.
 */
public final class Recorder {
  /** Whose picture or voice it is. */
  public enum Side {
    FAR,
    NEAR
  }

  private static final PictureSize CORNER = new PictureSize(288, 162);
  private static final int MARGIN = 16;

  /** Sound is written this late, by when both sound cards have delivered theirs. */
  private static final TimeDelta SOUND_DELAY = millis(250);

  private final Timestamp began = Threads.now();
  private final Soundtrack soundtrack = new Soundtrack();
  private final Map<Side, Picture> latest = new EnumMap<>(Side.class);
  private final Thread thread;
  private volatile Side large = Side.FAR;
  private boolean stopped;

  /**
   * {@code onEnd} is called on the recorder's thread once the file is closed, with what went wrong
   * if anything did.
   */
  public Recorder(Path file, Consumer<Optional<Throwable>> onEnd) {
    thread =
        Threads.start(
            "recorder",
            () -> {
              Optional<Throwable> failure = Optional.empty();
              try {
                record(file);
              } catch (RuntimeException | LinkageError e) {
                failure = Optional.of(e);
              }
              stop();
              onEnd.accept(failure);
            });
  }

  /** The picture is lent. It stays in the recording until the next. */
  public synchronized void show(Side side, Picture picture) {
    hide(side);
    if (!stopped) {
      latest.put(side, picture.share());
    }
  }

  /** It is the far side at first. */
  public void setLarge(Side side) {
    large = side;
  }

  public synchronized void hide(Side side) {
    Optional.ofNullable(latest.remove(side)).ifPresent(Picture::close);
  }

  /** {@code at} is when the frame was spoken here, or is heard here. */
  public void hear(Side side, short[] frame, Timestamp at) {
    soundtrack.add(side, frame, at.since(began));
  }

  /** Returns at once, and the file is then finished. */
  public synchronized void stop() {
    stopped = true;
    Stream.of(Side.values()).forEach(this::hide);
  }

  public void awaitEnd(Timestamp deadline) {
    Threads.awaitEnd(thread, deadline);
  }

  private synchronized boolean isStopped() {
    return stopped;
  }

  private synchronized Optional<Picture> latestOf(Side side) {
    return Optional.ofNullable(latest.get(side)).map(Picture::share);
  }

  private void record(Path path) {
    var canvas = new Canvas(VideoFile.SIZE);
    try (var file = new VideoFile(path);
        var whole = new Scaler();
        var corner = new Scaler()) {
      for (int number = 0; !isStopped(); ) {
        canvas.clear();
        Side main = large;
        latestOf(main).ifPresent(picture -> draw(picture, true, whole, canvas));
        latestOf(main == Side.FAR ? Side.NEAR : Side.FAR)
            .ifPresent(picture -> draw(picture, false, corner, canvas));
        file.write(canvas, number);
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

  /** The picture keeps its shape, and is closed. */
  private static void draw(Picture picture, boolean isLarge, Scaler scaler, Canvas canvas) {
    PictureSize room = isLarge ? VideoFile.SIZE : CORNER;
    PictureSize size =
        picture
            .size()
            .scaled(
                Math.min(
                    (double) room.width() / picture.size().width(),
                    (double) room.height() / picture.size().height()));
    int spareWidth = VideoFile.SIZE.width() - size.width();
    try (picture;
        Picture scaled = scaler.toYuv420(picture, size)) {
      canvas.paste(
          scaled,
          isLarge ? spareWidth / 2 : spareWidth - MARGIN,
          isLarge ? (room.height() - size.height()) / 2 : MARGIN);
    }
  }
}
