package org.steadycall.media.picture;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_SMPTE170M;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.Threads;

/**
 * A 4:2:0 picture that is drawn in one array: the luma, and then the two planes of colour, with no
 * padding.
 */
public final class Canvas {
  private static final byte BLACK = 16;
  private static final byte NO_COLOUR = (byte) 128;

  private final PictureSize size;
  private final byte[] pixels;

  /** The sides must be even. */
  public Canvas(PictureSize size) {
    this.size = size;
    pixels = new byte[size.pixels() * 3 / 2];
    clear();
  }

  public byte[] pixels() {
    return pixels;
  }

  /** Where a row of a plane starts. The planes of colour have half the rows, of half the length. */
  public int row(int plane, int y) {
    return plane == 0 ? y * size.width() : size.pixels() * (3 + plane) / 4 + y * size.width() / 2;
  }

  public void clear() {
    Arrays.fill(pixels, 0, size.pixels(), BLACK);
    Arrays.fill(pixels, size.pixels(), pixels.length, NO_COLOUR);
  }

  /** Copies a 4:2:0 picture to a place where it fits. Odd coordinates are rounded down. */
  public void paste(Picture picture, int left, int top) {
    for (int plane = 0; plane < 3; plane++) {
      int shift = plane == 0 ? 0 : 1;
      ByteBuffer from = picture.plane(plane);
      int stride = picture.frame().linesize(plane);
      int width = picture.size().width() >> shift;
      for (int y = 0, rows = picture.size().height() >> shift; y < rows; y++) {
        from.get(
            y * stride,
            pixels,
            row(plane, ((top & ~1) >> shift) + y) + ((left & ~1) >> shift),
            width);
      }
    }
  }

  /** A copy, as it stands now. */
  public Picture picture() {
    AVFrame frame =
        av_frame_alloc()
            .width(size.width())
            .height(size.height())
            .format(AV_PIX_FMT_YUV420P)
            .color_range(AVCOL_RANGE_MPEG)
            .colorspace(AVCOL_SPC_SMPTE170M);
    try {
      Ffmpeg.check(av_frame_get_buffer(frame, 0), "make room for a picture");
      Picture picture = Picture.sharing(frame, Threads.now());
      for (int plane = 0; plane < 3; plane++) {
        int shift = plane == 0 ? 0 : 1;
        ByteBuffer to = picture.plane(plane);
        int stride = frame.linesize(plane);
        for (int y = 0; y < size.height() >> shift; y++) {
          to.put(y * stride, pixels, row(plane, y), size.width() >> shift);
        }
      }
      return picture;
    } finally {
      av_frame_free(frame);
    }
  }
}
