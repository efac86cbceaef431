package org.steadycall.app.call;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.steadycall.media.MediaException;
import org.steadycall.media.h264.H264Decoder;
import org.steadycall.media.picture.Picture;
import org.steadycall.transport.events.ReceivedFrame;

/** Decodes the peer's frames on a thread of its own. Each needs the last, so none is skipped. */
final class VideoIn implements AutoCloseable {
  /** Holds what a repair lets out at once. A decoder further behind starts again at a keyframe. */
  private static final int MOST_WAITING = 60;

  private final BlockingQueue<ReceivedFrame> waiting = new ArrayBlockingQueue<>(MOST_WAITING);
  private final Consumer<Picture> sink;
  private final Runnable requestKeyframe;
  private final AtomicLong frames = new AtomicLong();
  private final Thread thread;
  private boolean overflowed;
  private volatile boolean offered;

  VideoIn(Consumer<Picture> sink, Runnable requestKeyframe, Consumer<MediaException> onFailure) {
    this.sink = sink;
    this.requestKeyframe = requestKeyframe;
    thread = new Thread(() -> run(onFailure), "decoder");
    thread.setDaemon(true);
    thread.start();
  }

  /** To be called from one thread. */
  void offer(ReceivedFrame frame) {
    offered = true;
    overflowed &= !frame.keyframe();
    if (!overflowed && !waiting.offer(frame)) {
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
        ReceivedFrame frame = waiting.take();
        if (frame.keyframe() || !damaged) {
          damaged = !decoder.decode(frame.data(), this::show);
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

  private void show(Picture picture) {
    frames.incrementAndGet();
    sink.accept(picture);
  }

  @Override
  public void close() {
    thread.interrupt();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
