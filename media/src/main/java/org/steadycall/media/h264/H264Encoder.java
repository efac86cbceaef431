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
import org.steadycall.media.picture.ScalingError;

/**
 * Encodes pictures at whatever rate is asked with each. A new rate causes neither a keyframe nor a
 * restart; a new size, content or effort causes both. It is not thread-safe.
 */
public final class H264Encoder implements AutoCloseable {
  /**
   * The error of rounding to whole steps, which keeps a flawless frame from counting as infinitely
   * good.
   */
  private static final double MIN_ERROR = 1.0 / 12;

  private final H264Profile profile;

  private final Scaler scaler = new Scaler();
  private final FrameBudget budget = new FrameBudget();
  private final Denoiser denoiser = new Denoiser();
  private final ScalingError scalingError = new ScalingError();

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

  /**
   * The peak signal-to-noise ratio of the last frame's luma, in dB, against {@code picture} at its
   * {@code full} size. The errors of shrinking and of encoding are taken to add up. It costs time,
   * and so is for after the frame has been sent.
   */
  double quality(Picture picture, PictureSize full) {
    return x264 == null
        ? Double.NaN
        : 10
            * Math.log10(
                255.0
                    * 255
                    / Math.max(
                        MIN_ERROR, x264.error() + scalingError.of(picture, full, x264.size())));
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
    scalingError.close();
  }
}
