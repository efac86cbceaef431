package org.steadycall.media.camera;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.steadycall.media.MediaException;
import org.steadycall.media.Playhead;
import org.steadycall.media.Threads;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;

/** A source that runs on a thread of its own, and all that has come of it. */
final class Filming implements AutoCloseable {
  static final PictureSize HD = new PictureSize(1280, 720);

  private final BlockingQueue<Object> events = new LinkedBlockingQueue<>();
  private final Thread thread;
  private volatile boolean closed;

  Filming(Object name) {
    this(name, new Playhead());
  }

  Filming(Object name, Playhead playhead) {
    Source source = Cameras.find(name.toString());
    thread =
        Threads.start(
            "camera",
            () -> {
              try {
                new Camera(source, () -> closed, picture -> events.add(picture.share()))
                    .run(Demand.inFull(HD), playhead);
                events.add("ended");
              } catch (MediaException failure) {
                events.add(failure.getMessage());
              }
            });
  }

  /** A picture, a failure's sentence, or "ended". */
  Object next() throws InterruptedException {
    return events.poll(30, TimeUnit.SECONDS);
  }

  Picture picture() throws InterruptedException {
    Object next = next();
    assertThat(next).isInstanceOf(Picture.class);
    return (Picture) next;
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    Threads.awaitEnd(thread);
    events.stream()
        .filter(Picture.class::isInstance)
        .map(Picture.class::cast)
        .forEach(Picture::close);
  }
}
