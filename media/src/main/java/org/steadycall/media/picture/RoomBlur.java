package org.steadycall.media.picture;

import java.nio.ByteBuffer;

/**
 * Blurs the room behind a person. Their own pixels are left out, or they would have a halo. It is
 * not thread-safe.
 */
final class RoomBlur {
  /** Each cell stands for a square of so many of the mask's pixels. */
  private static final int CELL = 4;

  private static final int WIDTH = Segmenter.SIZE.width() / CELL;
  private static final int HEIGHT = Segmenter.SIZE.height() / CELL;

  /**
   * Passes of a 1-2-1 filter. Their standard deviation is 1.7 cells, in which no writing or face
   * can be made out.
   */
  private static final int PASSES = 6;

  /** What a person's pixel weighs beside the room's 255. It counts where no room is near. */
  private static final int LEAST_WEIGHT = 1;

  private final Canvas canvas = new Canvas(new PictureSize(WIDTH, HEIGHT));
  private final byte[] row = new byte[Segmenter.SIZE.width()];

  /**
   * Takes a 4:2:0 picture of the mask's size, and returns a far smaller one for the caller to
   * close.
   */
  Picture of(Picture small, byte[] mask) {
    for (int plane = 0; plane < 3; plane++) {
      blur(small, plane, mask);
    }
    return canvas.picture();
  }

  private void blur(Picture small, int plane, byte[] mask) {
    int shift = plane == 0 ? 0 : 1;
    int width = WIDTH >> shift;
    var sums = new float[width * (HEIGHT >> shift)];
    var weights = new float[sums.length];
    ByteBuffer pixels = small.plane(plane);
    int stride = small.frame().linesize(plane);
    // Every other row and column is enough for a mean.
    for (int y = 0; y < Segmenter.SIZE.height() >> shift; y += 2) {
      pixels.get(y * stride, row, 0, width * CELL);
      int cells = y / CELL * width;
      int masks = (y << shift) * row.length;
      for (int x = 0; x < width * CELL; x += 2) {
        int weight = Math.max(LEAST_WEIGHT, 255 - (mask[masks + (x << shift)] & 0xff));
        sums[cells + x / CELL] += weight * (row[x] & 0xff);
        weights[cells + x / CELL] += weight;
      }
    }
    // The cells of colour are twice as wide, and so need a quarter of the passes.
    for (int pass = 0; pass <= (PASSES - 1) >> (2 * shift); pass++) {
      smooth(sums, width);
      smooth(weights, width);
    }
    int start = canvas.row(plane, 0);
    for (int i = 0; i < sums.length; i++) {
      canvas.pixels()[start + i] = (byte) (sums[i] / weights[i] + 0.5f);
    }
  }

  /** Sums and weights lose the same at an edge, so their ratio needs no care there. */
  private static void smooth(float[] cells, int width) {
    for (int start = 0; start < cells.length; start += width) {
      smoothLine(cells, start, start + width, 1);
    }
    for (int start = 0; start < width; start++) {
      smoothLine(cells, start, cells.length, width);
    }
  }

  private static void smoothLine(float[] cells, int start, int end, int step) {
    float before = 0;
    for (int i = start; i < end; i += step) {
      float own = cells[i];
      cells[i] = before + 2 * own + (i + step < end ? cells[i + step] : 0);
      before = own;
    }
  }
}
