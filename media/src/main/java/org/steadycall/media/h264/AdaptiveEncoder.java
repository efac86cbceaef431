package org.steadycall.media.h264;

import java.util.Optional;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.Threads;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;

/**
 * An encoder whose picture size and frame rate follow the rate and the processor. Not thread-safe:
 * only the encoder thread calls it.
 */
public final class AdaptiveEncoder implements AutoCloseable {
  private final int cores = Runtime.getRuntime().availableProcessors();
  private final PictureSize largest;
  private final H264Encoder encoder;
  private ResolutionLadder ladder;
  private PictureSize full;
  private Optional<PictureSize> tile = Optional.empty();

  /** Pictures over {@code largest} are shrunk to fit it. */
  public AdaptiveEncoder(H264Profile profile, PictureSize largest) {
    Ffmpeg.load();
    this.largest = this.full = largest;
    encoder = new H264Encoder(profile);
    ladder = new ResolutionLadder(largest, Content.CAMERA, cores);
  }

  /**
   * The size at which the picture is shown; empty if it has the whole view. A screen keeps its
   * size, for its text.
   */
  public void setTile(Optional<PictureSize> tile) {
    this.tile = tile;
  }

  /** To be asked of every picture. One that is wanted must then be encoded or skipped. */
  public boolean wants(Picture picture, Content content) {
    PictureSize allowed = picture.size().fittedWithin(largest);
    full =
        tile.filter(any -> content == Content.CAMERA)
            .map(shown -> ResolutionLadder.forTile(allowed, shown))
            .orElse(allowed);
    if (!ladder.isFor(full, content)) {
      ladder = new ResolutionLadder(full, content, cores);
    }
    return ladder.wants(picture.takenAt());
  }

  public EncodedFrame encode(Picture picture, Content content, DataRate target, boolean keyframe) {
    PictureSize size = ladder.sizeAt(target, picture.takenAt());
    encoder.use(ladder.effort());
    Timestamp began = Threads.now();
    EncodedFrame frame = encoder.encode(picture, size, content, target, keyframe);
    if (!frame.keyframe()) {
      ladder.onEncoded(encoder.preparing(), Threads.now().since(began).minus(encoder.preparing()));
    }
    return frame;
  }

  /** The PSNR of the picture that was just encoded, in dB. A smaller size counts against it. */
  public double quality(Picture picture) {
    return encoder.quality(picture, full);
  }

  /** Leaves a picture out. Its share of the rate is not passed on to the next. */
  public void skip(Picture picture) {
    encoder.skip(picture);
  }

  @Override
  public void close() {
    encoder.close();
  }
}
