package org.steadycall.app.call;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.FrameMeter;
import org.steadycall.app.stats.Sample;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Threads;
import org.steadycall.media.h264.H264Decoder;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.media.playout.LipSync;
import org.steadycall.media.playout.VideoPlayout;
import org.steadycall.transport.events.PlayoutReport;
import org.steadycall.transport.events.ReceivedFrame;

/**
 * Decodes the peer's frames on a thread of its own, and shows each when it is due. Each needs the
 * last, so none is skipped.
 */
final class VideoIn implements AutoCloseable {
  /** Holds what a repair lets out at once. A decoder further behind starts again at a keyframe. */
  private static final int MAX_WAITING = 60;

  /** A picture that was drawn longer ago than this says nothing of the delay now. */
  private static final TimeDelta STALE = seconds(1);

  /** The weight of each picture in the mean time to draw, so that it follows within a second. */
  private static final double DRAWING_GAIN = 0.1;

  /** So that a failure that lasts does not make the peer send keyframes alone. */
  private static final TimeDelta AFTER_FAILURE = seconds(1);

  private record Due(ReceivedFrame frame, Timestamp showAt) {}

  private record Drawn(TimeDelta position, Timestamp at) {}

  private final BlockingQueue<Due> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
  private final LipSync sync;
  private final VideoPlayout playout;
  private final BiConsumer<Picture, Runnable> sink;
  private final Runnable requestKeyframe;
  private final FrameMeter meter = new FrameMeter();
  private final Thread thread;
  private final AtomicLong decoded = new AtomicLong();
  private boolean overflowed;
  private final AtomicLong offered = new AtomicLong();
  private Timestamp lastShownAt = Timestamp.ZERO;

  private volatile boolean hasFailed;
  private volatile @Nullable PictureSize size;
  private volatile @Nullable Drawn drawn;
  private volatile TimeDelta drawing = TimeDelta.ZERO;

  /** When the peer's camera took position zero, by our clock. */
  private volatile Optional<Timestamp> origin = Optional.empty();

  VideoIn(
      LipSync sync,
      BiConsumer<Picture, Runnable> sink,
      Runnable requestKeyframe,
      Consumer<Throwable> onFailure) {
    this.sync = sync;
    this.playout = new VideoPlayout(sync);
    this.sink = sink;
    this.requestKeyframe = requestKeyframe;
    thread = Threads.start("decoder", () -> run(onFailure));
  }

  /** To be called from one thread. */
  void offer(ReceivedFrame frame) {
    overflowed &= !frame.keyframe();
    if (!overflowed
        && !waiting.offer(new Due(frame, playout.showAt(frame.position(), Threads.now())))) {
      overflowed = true;
      waiting.clear();
      requestKeyframe.run();
    }
    offered.incrementAndGet();
    LockSupport.unpark(thread);
  }

  long frames() {
    return decoded.get();
  }

  /** {@code position} is of the frame that the peer's camera takes just now. */
  void setLivePosition(TimeDelta position) {
    origin = Optional.of(Threads.now().minus(position));
  }

  /** Whether the peer says that it sends a picture. */
  void setExpected(boolean expected) {
    meter.setExpected(expected, Threads.now());
  }

  void describe(Sample.Builder sample) {
    PictureSize lastSize = size;
    if (lastSize != null) {
      sample
          .put(Figure.FRAME_RATE_IN, meter.rate(Threads.now()))
          .put(Figure.FRAMES_DECODED, (double) frames());
      sample.put(Figure.WIDTH, lastSize.width()).put(Figure.HEIGHT, lastSize.height());
    }
  }

  /** Empty while no picture is running. It may be called from any thread. */
  Optional<PlayoutReport.Picture> report() {
    Timestamp now = Threads.now();
    Optional<TimeDelta> delay =
        Optional.ofNullable(drawn)
            .filter(last -> STALE.exceeds(now.since(last.at())))
            .flatMap(last -> origin.map(zero -> last.at().since(zero.plus(last.position()))));
    return meter.report(delay, now);
  }

  /**
   * Whether frames came, and none could be decoded. A call that ends before its first is tried has
   * not failed.
   */
  boolean failedAll() {
    return hasFailed && offered.get() > 0 && frames() == 0;
  }

  /**
   * After a failure, a new decoder starts at the next keyframe. Only the first failure is told of.
   */
  private void run(Consumer<Throwable> onFailure) {
    try {
      for (boolean told = false; ; told = true) {
        try {
          decode();
        } catch (RuntimeException | LinkageError e) {
          hasFailed = true;
          if (!told) {
            onFailure.accept(e);
          }
          TimeUnit.NANOSECONDS.sleep(AFTER_FAILURE.nanos());
          waiting.clear();
          requestKeyframe.run();
        }
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private void decode() throws InterruptedException {
    try (var decoder = new H264Decoder()) {
      boolean damaged = false;
      while (true) {
        Due next = waiting.take();
        if (next.frame().keyframe() || !damaged) {
          damaged = !decoder.decode(next.frame().data(), picture -> show(picture, next));
          if (damaged) {
            hasFailed = true;
            requestKeyframe.run();
          }
        }
      }
    }
  }

  private void show(Picture picture, Due due) {
    Threads.sleepUntil(due.showAt(), Thread.currentThread()::isInterrupted);
    long seen = offered.get();
    Threads.sleepUntil(
        lastShownAt.plus(playout.leastGap(waiting.size() + 1, Threads.now())),
        () -> offered.get() > seen || Thread.currentThread().isInterrupted());
    Timestamp now = Threads.now();
    lastShownAt = now;
    decoded.incrementAndGet();
    size = picture.size();
    TimeDelta position = due.frame().position();
    sink.accept(picture, () -> onDrawn(position, now));
  }

  private void onDrawn(TimeDelta position, Timestamp handedOver) {
    Timestamp now = Threads.now();
    meter.onFrame(now);
    drawn = new Drawn(position, now);
    TimeDelta before = drawing;
    drawing = before.plus(now.since(handedOver).minus(before).times(DRAWING_GAIN));
    sync.setScreenLatency(drawing);
  }

  @Override
  public void close() {
    thread.interrupt();
    Threads.awaitEnd(thread);
  }
}
