package org.steadycall.media.camera;

import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.media.Threads.now;

import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.MediaException;
import org.steadycall.media.Threads;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;

/** A running source, on a thread of its own. */
public final class Camera implements AutoCloseable {
  /** Called on the camera's thread. */
  public interface Listener {
    /** The picture is lent for the length of the call. */
    void onPicture(Picture picture);

    /** A pipe's writer has closed it. Nothing more comes. */
    void onEnded();

    /** Nothing more comes. */
    void onFailure(MediaException failure);
  }

  /** A file whose next frame is further off than this has a break in its timestamps. */
  private static final TimeDelta MAX_GAP = seconds(1);

  /** How long a file's last frame stays before its first comes again. */
  private static final TimeDelta LOOP_GAP = seconds(1.0 / 30);

  private final Source source;
  private final Listener listener;
  private final Thread thread;
  private volatile boolean closed;
  private Timestamp due = now();

  /** Starts it, and returns at once. A webcam is put in the mode that best fills {@code wanted}. */
  public Camera(Source source, PictureSize wanted, Listener listener) {
    this.source = source;
    this.listener = listener;
    thread = Threads.start("camera", () -> run(wanted));
  }

  private void run(PictureSize wanted) {
    try {
      Ffmpeg.load();
      Input input = Input.of(source, wanted);
      do {
        play(input);
      } while (!closed && source instanceof Source.VideoFile);
      if (!closed && source instanceof Source.Pipe) {
        listener.onEnded();
      } else {
        throw new MediaException(
            "The " + source.title() + " stopped; check that it is plugged in.");
      }
    } catch (MediaException e) {
      if (!closed) {
        listener.onFailure(e);
      }
    }
  }

  private void play(Input input) {
    boolean live = !(source instanceof Source.VideoFile || source instanceof Source.TestPattern);
    try (var grabber = new Grabber(source, input)) {
      Optional<AVFrame> frame = grabber.next();
      if (frame.isEmpty()) {
        throw new MediaException("The " + source.title() + " gave no picture.");
      }
      TimeDelta previous = grabber.position();
      for (; frame.isPresent() && !closed; frame = grabber.next()) {
        if (!live) {
          waitOut(grabber.position().minus(previous));
          previous = grabber.position();
        }
        try (Picture picture = Picture.sharing(frame.get(), now())) {
          listener.onPicture(picture);
        }
      }
    }
  }

  /** Keeps a recording to its own pace. After a stall it goes on from there, and does not rush. */
  private void waitOut(TimeDelta gap) {
    boolean inOrder = gap.exceeds(TimeDelta.ZERO) && !gap.exceeds(MAX_GAP);
    due = due.plus(inOrder ? gap : LOOP_GAP).orLater(now().minus(LOOP_GAP));
    Threads.sleepUntil(due, () -> closed);
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    Threads.awaitEnd(thread);
  }
}
