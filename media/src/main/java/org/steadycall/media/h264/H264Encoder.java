package org.steadycall.media.h264;

import static org.steadycall.congestion.units.DataSize.bytes;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Threads;
import org.steadycall.media.picture.Denoiser;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.media.picture.Scaler;

/**
 * Encodes pictures at whatever rate is asked with each. A new rate causes neither a keyframe nor a
 * restart; a new size, content or effort causes both. It is not thread-safe.
 */
public final class H264Encoder implements AutoCloseable {
  private final H264Profile profile;

  private final Scaler scaler = new Scaler();
  private final FrameBudget budget = new FrameBudget();
  private final Denoiser denoiser = new Denoiser();
  private Effort effort = new Effort(Preset.QUICK, 1);
  private @Nullable X264 x264;
  private TimeDelta preparing = TimeDelta.ZERO;

  public H264Encoder(H264Profile profile) {
    this.profile = profile;
  }

  void use(Effort effort) {
    this.effort = effort;
  }

  public EncodedFrame encode(
      Picture picture, PictureSize size, Content content, DataRate target, boolean keyframe) {
    budget.onPicture(picture.takenAt());
    DataSize ask = budget.ask(target);
    Timestamp began = Threads.now();
    try (Picture scaled = scaler.toYuv420(picture, size);
        Picture yuv = content == Content.CAMERA ? denoiser.clean(scaled) : scaled.share()) {
      preparing = Threads.now().since(began);
      if (x264 == null || !x264.suits(yuv.frame(), content, effort)) {
        stopX264();
        x264 = new X264(yuv.frame(), profile, content, effort, ask);
      }
      EncodedFrame frame = x264.encode(yuv, ask, keyframe);
      budget.onEncoded(bytes(frame.data().length), target);
      return frame;
    }
  }

  /** How much of the last frame's time went to scaling, converting and denoising it. */
  TimeDelta preparing() {
    return preparing;
  }

  /** Leaves a picture out. Its share of the rate is not passed on to the next. */
  public void skip(Picture picture) {
    budget.onPicture(picture.takenAt());
  }

  private void stopX264() {
    if (x264 != null) {
      x264.close();
      x264 = null;
    }
  }

  @Override
  public void close() {
    stopX264();
    scaler.close();
    denoiser.close();
  }
}
