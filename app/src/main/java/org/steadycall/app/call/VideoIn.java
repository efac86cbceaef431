package org.steadycall.app.call;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.MediaException;
import org.steadycall.media.Threads;
import org.steadycall.media.h264.H264Decoder;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.playout.LipSync;
import org.steadycall.media.playout.VideoPlayout;
import org.steadycall.transport.events.ReceivedFrame;

/**
 * Decodes the peer's frames on a thread of its own, and shows each when it is due. Each needs the
 * last, so none is skipped.
 */
final class VideoIn implements AutoCloseable {
  /** Holds what a repair lets out at once. A decoder further behind starts again at a keyframe. */
  private static final int MOST_WAITING = 60;

  private record Due(ReceivedFrame frame, Timestamp showAt) {}

  private final BlockingQueue<Due> waiting = new ArrayBlockingQueue<>(MOST_WAITING);
  private final VideoPlayout playout;
  private final Consumer<Picture> sink;
  private final Runnable requestKeyframe;
  private final AtomicLong frames = new AtomicLong();
  private final Thread thread;
  private boolean overflowed;
  private volatile boolean offered;

  VideoIn(
      LipSync sync,
      Consumer<Picture> sink,
      Runnable requestKeyframe,
      Consumer<MediaException> onFailure) {
    this.playout = new VideoPlayout(sync);
    this.sink = sink;
    this.requestKeyframe = requestKeyframe;
    thread = Threads.start("decoder", () -> run(onFailure));
  }

  /** To be called from one thread. */
  void offer(ReceivedFrame frame) {
    offered = true;
    overflowed &= !frame.keyframe();
    if (!overflowed
        && !waiting.offer(new Due(frame, playout.showAt(frame.position(), Threads.now())))) {
      overflowed = true;
      waiting.clear();
      requestKeyframe.run();
    }
  }

  long frames() {
    return frames.get();
  }

  /** Whether frames came, and none of them gave a picture. */
  boolean failedAll() {
    return offered && frames() == 0;
  }

  private void run(Consumer<MediaException> onFailure) {
    try (var decoder = new H264Decoder()) {
      boolean damaged = false;
      while (true) {
        Due next = waiting.take();
        if (next.frame().keyframe() || !damaged) {
          damaged = !decoder.decode(next.frame().data(), picture -> show(picture, next.showAt()));
          if (damaged) {
            requestKeyframe.run();
          }
        }
      }
    } catch (MediaException e) {
      onFailure.accept(e);
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private void show(Picture picture, Timestamp time) {
    Threads.sleepUntil(time, Thread.currentThread()::isInterrupted);
    frames.incrementAndGet();
    sink.accept(picture);
  }

  @Override
  public void close() {
    thread.interrupt();
    Threads.awaitEnd(thread);
  }
}
