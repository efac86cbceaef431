package org.steadycall.media.picture;

import static org.bytedeco.ffmpeg.global.avutil.av_frame_copy_props;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_make_writable;

import java.util.List;
import java.util.Optional;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import org.steadycall.media.Ffmpeg;

/**
 * Hides the room behind a person, by a blur or with an image. If it cannot, it throws. It is not
 * thread-safe.
 */
public final class Backdrop implements AutoCloseable {
  private final Segmenter segmenter = new Segmenter();
  private final RoomBlur blur = new RoomBlur();
  private final Scaler converting = new Scaler();
  private final Scaler shrinking = new Scaler();
  private final Scaler enlarging = new Scaler();
  private final Optional<Picture> image;
  private @Nullable Layout layout;

  /** What is kept for pictures of one size. */
  private record Layout(PictureSize size, Matte matte, Optional<Picture> image) {}

  /** With no image it blurs. The image is lent. */
  public Backdrop(Optional<Picture> image) {
    this.image = image.map(Picture::share);
  }

  /** Returns a picture for the caller to close. */
  public Picture behind(Picture camera) {
    Layout sized =
        layoutFor(
            new PictureSize(
                Math.max(2, camera.size().width() & ~1), Math.max(2, camera.size().height() & ~1)));
    try (Picture whole = converting.toYuv420(camera, sized.size());
        Picture small = shrinking.toSoftYuv420(whole, Segmenter.SIZE)) {
      byte[] mask = segmenter.maskOf(small);
      try (Picture room =
          sized.image().map(Backdrop::copyOf).orElseGet(() -> blurred(small, mask, sized.size()))) {
        sized.matte().lay(whole, mask, room);
        AVFrame frame = room.frame();
        Ffmpeg.check(av_frame_copy_props(frame, whole.frame()), "tag a picture");
        return Picture.sharing(frame, camera.takenAt());
      }
    }
  }

  private Picture blurred(Picture small, byte[] mask, PictureSize size) {
    try (Picture tiny = blur.of(small, mask)) {
      return enlarging.toSoftYuv420(tiny, size);
    }
  }

  private static Picture copyOf(Picture picture) {
    Picture copy = picture.share();
    Ffmpeg.check(av_frame_make_writable(copy.frame()), "copy a picture");
    return copy;
  }

  private Layout layoutFor(PictureSize size) {
    if (layout == null || !layout.size().equals(size)) {
      forgetLayout();
      layout = new Layout(size, new Matte(size), image.map(given -> filling(given, size)));
    }
    return layout;
  }

  /** The image keeps its shape, and what does not fit is cut off. */
  private static Picture filling(Picture image, PictureSize size) {
    String sides = size.width() + ":" + size.height();
    try (var filter =
        new Filter(
            image,
            List.of(
                "scale=" + sides + ":force_original_aspect_ratio=increase:out_range=tv",
                "format=yuv420p",
                "crop=" + sides))) {
      return filter.apply(image).orElseThrow();
    }
  }

  private void forgetLayout() {
    Optional.ofNullable(layout).flatMap(Layout::image).ifPresent(Picture::close);
    layout = null;
  }

  @Override
  public void close() {
    forgetLayout();
    image.ifPresent(Picture::close);
    List.of(converting, shrinking, enlarging).forEach(Scaler::close);
    segmenter.close();
  }
}
