package org.steadycall.media.camera;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.MediaException;
import org.steadycall.media.Playhead;
import org.steadycall.media.Threads;
import org.steadycall.media.pattern.Landscape;
import org.steadycall.media.picture.Normalizer;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;

/** Runs a source on the calling thread, and lends out its pictures as they should be seen. */
public final class Camera {
  /** A file whose next frame is further off than this has a break in its timestamps. */
  private static final TimeDelta MAX_GAP = seconds(10);

  /** After a longer stall a file goes on from where it was, unless it has sound to keep up with. */
  private static final TimeDelta MAX_CATCH_UP = millis(40);

  /**
   * Each new size costs a keyframe, so a window that is being dragged to one is looked at only this
   * often.
   */
  private static final TimeDelta RESIZING = millis(300);

  private final Source source;
  private final BooleanSupplier stop;
  private final Consumer<Picture> sink;

  /**
   * @param stop is looked at between pictures, and when the thread is unparked
   * @param sink is lent each picture for the length of the call
   */
  public Camera(Source source, BooleanSupplier stop, Consumer<Picture> sink) {
    this.source = source;
    this.stop = stop;
    this.sink = sink;
  }

  /** Returns once it is stopped, or a pipe's writer has closed it. */
  public void run(Demand demand, Playhead playhead) {
    Ffmpeg.load();
    PictureSize wanted = demand.largest();
    try (var upright = new Normalizer(sink)) {
      if (source instanceof Source.TestPattern) {
        draw(wanted.fittedWithin(wanted));
      } else if (source instanceof Source.VideoFile) {
        loop(demand, playhead, upright);
      } else if (source.isShared()) {
        share(upright);
      } else {
        relay(open(demand), stop, upright);
      }
    }
  }

  /** Runs a live source that is opened in a way of its own. */
  void run(Input input) {
    Ffmpeg.load();
    try (var upright = new Normalizer(sink)) {
      relay(new Grabber(source, input), stop, upright);
    }
  }

  private Grabber open(Demand demand) {
    return new Grabber(source, Input.of(source, demand.largest()), demand.idle());
  }

  private void draw(PictureSize size) {
    var landscape = new Landscape(size);
    Timestamp due = Threads.now();
    for (long frame = 0; !stop.getAsBoolean(); frame++) {
      try (Picture picture = landscape.draw(frame, LocalTime.now(ZoneId.systemDefault()))) {
        sink.accept(picture);
      }
      due = due.plus(seconds(1 / Mode.WANTED_FPS)).orLater(Threads.now().minus(MAX_CATCH_UP));
      Threads.sleepUntil(due, stop);
    }
  }

  /**
   * A capture has one size, so it starts again whenever the window's or the screen's has changed.
   */
  private void share(Normalizer upright) {
    try (Screens screens = Screens.connect()) {
      while (!stop.getAsBoolean()) {
        Screens.Area area =
            screens
                .areaOf(source)
                .orElseThrow(
                    () ->
                        new MediaException(
                            source instanceof Source.Window
                                ? "The " + source.title() + " was closed, so sharing has stopped."
                                : "A screen was plugged in or out, so sharing has stopped."));
        BooleanSupplier changed =
            () -> stop.getAsBoolean() || !screens.areaOf(source).equals(Optional.of(area));
        try {
          if (area.size().pixels() > 0) {
            relay(screens.capture(source, area), changed, upright);
          }
        } catch (MediaException e) {
          if (!changed.getAsBoolean()) {
            throw e;
          }
        }
        Threads.sleepUntil(Threads.now().plus(RESIZING), stop);
      }
    }
  }

  private void relay(Frames frames, BooleanSupplier until, Normalizer upright) {
    try (frames) {
      for (var frame = first(frames); frame.isPresent(); frame = frames.next(until)) {
        show(frame.get(), upright);
      }
    }
    if (!until.getAsBoolean() && !(source instanceof Source.Pipe)) {
      throw Failures.ofRunningCamera(source);
    }
  }

  private void loop(Demand demand, Playhead playhead, Normalizer upright) {
    Optional<Timestamp> next = Optional.empty();
    while (!stop.getAsBoolean()) {
      try (Grabber grabber = open(demand)) {
        Optional<TimeDelta> length = grabber.clipLength();
        if (length.isPresent()) {
          Timestamp began = next.orElseGet(() -> joinLap(grabber, playhead, length.get()));
          play(grabber, began, upright);
          next = Optional.of(began.plus(length.get()));
        } else {
          next = Optional.of(play(grabber, next.orElseGet(Threads::now), upright));
        }
      }
    }
  }

  /** Goes to where the clip's sound is, and returns when that lap began. */
  private static Timestamp joinLap(Grabber grabber, Playhead playhead, TimeDelta length) {
    Timestamp began =
        playhead.start().plus(length.times(Math.floor(playhead.elapsed().dividedBy(length))));
    grabber.seek(Threads.now().since(began));
    return began;
  }

  /** Plays one lap, and returns when its last frame ends. */
  private Timestamp play(Grabber grabber, Timestamp began, Normalizer upright) {
    boolean hasSound = grabber.clipLength().isPresent();
    Optional<AVFrame> frame = first(grabber);
    TimeDelta position = grabber.position().orElse(TimeDelta.ZERO);
    Timestamp due = hasSound ? began.plus(position) : began;

    while (frame.isPresent()) {
      due = hasSound ? due : due.orLater(Threads.now().minus(MAX_CATCH_UP));
      Threads.sleepUntil(due, stop);
      show(frame.get(), upright);
      TimeDelta duration = grabber.duration().atMost(MAX_GAP);
      frame = grabber.next(stop);
      TimeDelta following = grabber.position().orElse(position.plus(duration));
      TimeDelta gap = following.minus(position);
      boolean inOrder = frame.isPresent() && gap.exceeds(TimeDelta.ZERO) && !gap.exceeds(MAX_GAP);
      due = due.plus(inOrder ? gap : duration);
      position = following;
    }
    return due;
  }

  private Optional<AVFrame> first(Frames frames) {
    Optional<AVFrame> frame = frames.next(stop);
    if (frame.isEmpty() && !stop.getAsBoolean()) {
      throw new MediaException("The " + source.title() + " gave no picture.");
    }
    return frame;
  }

  private static void show(AVFrame frame, Normalizer upright) {
    try (Picture picture = Picture.sharing(frame, Threads.now())) {
      upright.accept(picture);
    }
  }
}
