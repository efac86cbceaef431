package org.steadycall.media.picture;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_SMPTE170M;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_BGRA;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_PAL;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_is_writable;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;
import static org.bytedeco.ffmpeg.global.swscale.SWS_BICUBIC;
import static org.bytedeco.ffmpeg.global.swscale.SWS_BILINEAR;
import static org.bytedeco.ffmpeg.global.swscale.sws_alloc_context;
import static org.bytedeco.ffmpeg.global.swscale.sws_freeContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_scale_frame;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.BytePointer;
import org.steadycall.media.Ffmpeg;

/** Converts pictures of any format, size, stride and range. It is not thread-safe. */
public final class Scaler implements AutoCloseable {
  private static final int BLOCK = 16;

  private final SwsContext context = sws_alloc_context().threads(1);
  private final AVFrame target = av_frame_alloc();

  public Scaler() {}

  /** Limited-range 4:2:0, as H.264 and Y4M take it. A picture that is so already is shared. */
  public Picture toYuv420(Picture picture, PictureSize size) {
    // A bilinear filter would blur what is encoded, which then costs two decibels.
    return toYuv420(picture, size, SWS_BICUBIC);
  }

  /** The same, sooner and less sharp. */
  Picture toSoftYuv420(Picture picture, PictureSize size) {
    return toYuv420(picture, size, SWS_BILINEAR);
  }

  private Picture toYuv420(Picture picture, PictureSize size, int filter) {
    AVFrame source = picture.frame();
    if (source.format() == AV_PIX_FMT_YUV420P
        && source.color_range() != AVCOL_RANGE_JPEG
        && picture.size().equals(size)
        && source.linesize(0) > 0) {
      return picture.share();
    }
    // A change of matrix would go by way of RGB, so a YUV source keeps its own.
    boolean rgb =
        (av_pix_fmt_desc_get(source.format()).flags() & (AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_PAL))
            != 0;
    int matrix = rgb ? AVCOL_SPC_SMPTE170M : source.colorspace();
    if (target.width() != size.width()
        || target.height() != size.height()
        || av_frame_is_writable(target) == 0) {
      av_frame_unref(target);
      target.width(size.width()).height(size.height()).format(AV_PIX_FMT_YUV420P);
      Ffmpeg.check(av_frame_get_buffer(target, 0), "make room for a picture");
    }
    context.flags(filter);
    convert(source, target.color_range(AVCOL_RANGE_MPEG).colorspace(matrix));
    return Picture.sharing(target, picture.takenAt());
  }

  /** The pixels in a row of {@link #toBgra}'s memory, which swscale fills in whole blocks. */
  public static int paddedWidth(PictureSize size) {
    return (size.width() + BLOCK - 1) / BLOCK * BLOCK;
  }

  /**
   * Writes four bytes a pixel straight into a direct buffer: blue, green, red and an opaque alpha.
   */
  public void toBgra(Picture picture, PictureSize size, ByteBuffer pixels) {
    int stride = 4 * paddedWidth(size);
    Objects.checkFromIndexSize(0, stride * size.height(), pixels.remaining());
    av_frame_unref(target);
    target.width(size.width()).height(size.height()).format(AV_PIX_FMT_BGRA);
    target.data(0, new BytePointer(pixels)).linesize(0, stride);
    context.flags(SWS_BILINEAR);
    try {
      convert(picture.frame(), target.color_range(AVCOL_RANGE_JPEG).colorspace(AVCOL_SPC_RGB));
    } finally {
      av_frame_unref(target);
    }
  }

  private void convert(AVFrame source, AVFrame into) {
    into.color_primaries(source.color_primaries()).color_trc(source.color_trc());
    // Calls are progressive, and swscale refuses to go from fields to frames.
    source.flags(source.flags() & ~AVFrame.AV_FRAME_FLAG_INTERLACED);
    Ffmpeg.check(sws_scale_frame(context, into, source), "convert a picture");
  }

  @Override
  public void close() {
    av_frame_free(target);
    sws_freeContext(context);
  }
}
