package org.steadycall.app.call;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.FrameMeter;
import org.steadycall.app.stats.Sample;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.media.Threads;
import org.steadycall.media.h264.AdaptiveEncoder;
import org.steadycall.media.h264.Content;
import org.steadycall.media.h264.EncodedFrame;
import org.steadycall.media.h264.H264Profile;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.media.picture.PictureWorker;
import org.steadycall.transport.events.VideoBudget;

/** Encodes the newest camera picture at the rate that the network allows just then. */
final class VideoOut implements AutoCloseable {
  private final AtomicBoolean keyframeWanted = new AtomicBoolean();
  private final FrameMeter meter = new FrameMeter();

  /** The PSNR of each frame since the last sample. */
  private DoubleSummaryStatistics quality = new DoubleSummaryStatistics();

  private volatile VideoBudget budget = new VideoBudget(DataRate.ZERO, false);
  private volatile Optional<PictureSize> tile = Optional.empty();
  private volatile Content content = Content.CAMERA;
  private volatile @Nullable PictureWorker worker;

  void start(
      H264Profile profile,
      PictureSize largest,
      Consumer<EncodedFrame> sink,
      Consumer<Throwable> onFailure) {
    worker =
        new PictureWorker(
            "encoder", () -> new Encoding(new AdaptiveEncoder(profile, largest), sink), onFailure);
  }

  void offer(Picture picture, Content content) {
    this.content = content;
    PictureWorker running = worker;
    if (running != null) {
      running.offer(picture);
    }
  }

  void setBudget(VideoBudget budget) {
    this.budget = budget;
  }

  /** The size at which the peer shows the picture; empty if it has the whole view. */
  void setTile(Optional<PictureSize> tile) {
    this.tile = tile;
  }

  void requestKeyframe() {
    keyframeWanted.set(true);
  }

  long frames() {
    return meter.frames();
  }

  private synchronized void addQuality(double psnr) {
    quality.accept(psnr);
  }

  synchronized void describe(Sample.Builder sample) {
    if (quality.getCount() > 0) {
      sample.put(Figure.PSNR, quality.getAverage());
      quality = new DoubleSummaryStatistics();
    }
    if (frames() > 0) {
      sample
          .put(Figure.ENCODER_TARGET, budget.rate().bitsPerSecond())
          .put(Figure.FRAMES_ENCODED, (double) frames())
          .put(Figure.FRAME_RATE_OUT, meter.rate(Threads.now()));
    }
  }

  @Override
  public void close() {
    PictureWorker running = worker;
    if (running != null) {
      running.close();
    }
  }

  private final class Encoding implements PictureWorker.Job {
    private final AdaptiveEncoder encoder;
    private final Consumer<EncodedFrame> sink;

    Encoding(AdaptiveEncoder encoder, Consumer<EncodedFrame> sink) {
      this.encoder = encoder;
      this.sink = sink;
    }

    @Override
    public void process(Picture picture) {
      VideoBudget allowed = budget;
      Content kind = content;
      encoder.setTile(tile);
      if (!encoder.wants(picture, kind)) {
        return;
      }
      if (allowed.open()) {
        sink.accept(encoder.encode(picture, kind, allowed.rate(), keyframeWanted.getAndSet(false)));
        meter.onFrame(Threads.now());
        addQuality(encoder.quality(picture));
      } else {
        encoder.skip(picture);
      }
    }

    @Override
    public void close() {
      encoder.close();
    }
  }
}
