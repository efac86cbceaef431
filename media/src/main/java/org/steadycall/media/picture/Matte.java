package org.steadycall.media.picture;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lays the person of one picture over another, by a small mask. Only their outline is blended, and
 * the rest is copied. It is not thread-safe.
 */
final class Matte {
  private static final int COLUMNS = Segmenter.SIZE.width();
  private static final int ROWS = Segmenter.SIZE.height();

  /** A place on the mask has this many bits after its point. */
  private static final int FRACTION = 8;

  private static final int ONE = 1 << FRACTION;

  /** How much of a square between four of the mask's values is the person's. */
  private enum Cover {
    NONE,
    PART,
    ALL
  }

  /** Squares in a row, from {@code from} up to {@code to}, that are covered alike. */
  private record Run(int from, int to, Cover cover) {}

  private final Plane luma;
  private final Plane colour;

  Matte(PictureSize size) {
    luma = new Plane(size.width(), size.height());
    colour = new Plane(size.width() / 2, size.height() / 2);
  }

  /** Both pictures are 4:2:0, of its size. Nobody else may yet hold {@code onto}. */
  void lay(Picture from, byte[] mask, Picture onto) {
    List<List<Run>> runs =
        IntStream.range(0, ROWS - 1).mapToObj(row -> runsOf(mask, row * COLUMNS)).toList();
    for (int index = 0; index < 3; index++) {
      (index == 0 ? luma : colour).lay(from, onto, index, mask, runs);
    }
  }

  private static List<Run> runsOf(byte[] mask, int start) {
    var runs = new ArrayList<Run>();
    Cover cover = Cover.NONE;
    int from = 0;
    for (int column = 0; column < COLUMNS; column++) {
      Cover next = column < COLUMNS - 1 ? coverOf(mask, start + column) : Cover.NONE;
      if (next != cover) {
        if (cover != Cover.NONE) {
          runs.add(new Run(from, column, cover));
        }
        cover = next;
        from = column;
      }
    }
    return runs;
  }

  private static Cover coverOf(byte[] mask, int at) {
    if ((mask[at] | mask[at + 1] | mask[at + COLUMNS] | mask[at + COLUMNS + 1]) == 0) {
      return Cover.NONE;
    }
    return (mask[at] & mask[at + 1] & mask[at + COLUMNS] & mask[at + COLUMNS + 1]) == -1
        ? Cover.ALL
        : Cover.PART;
  }

  /** It is always short of the last value, so that there is a next one to blend with. */
  private static int placeOf(int pixel, int pixels, int values) {
    int place = (2 * pixel + 1) * values * ONE / (2 * pixels) - ONE / 2;
    return Math.max(0, Math.min((values - 1) * ONE - 1, place));
  }

  private static int mix(int first, int second, int shareOfSecond) {
    return first + (((second - first) * shareOfSecond) >> FRACTION);
  }

  /** The planes of one size. */
  private static final class Plane {
    private final int height;
    private final byte[] person;
    private final byte[] behind;

    /** Where each pixel of a row lies on the mask. */
    private final int[] places;

    /** The first pixel of each square, and the row's end. */
    private final int[] firstPixel;

    Plane(int width, int height) {
      this.height = height;
      person = new byte[width];
      behind = new byte[width];
      int[] all = IntStream.range(0, width).map(x -> placeOf(x, width, COLUMNS)).toArray();
      places = all;
      firstPixel =
          IntStream.range(0, COLUMNS)
              .map(column -> (int) Arrays.stream(all).filter(place -> place < column * ONE).count())
              .toArray();
    }

    void lay(Picture from, Picture onto, int index, byte[] mask, List<List<Run>> runs) {
      ByteBuffer source = from.plane(index);
      ByteBuffer target = onto.plane(index);
      int sourceStride = from.frame().linesize(index);
      int targetStride = onto.frame().linesize(index);
      for (int y = 0; y < height; y++) {
        int place = placeOf(y, height, ROWS);
        List<Run> row = runs.get(place >> FRACTION);
        if (!row.isEmpty()) {
          int left = firstPixel[row.get(0).from()];
          int length = firstPixel[row.get(row.size() - 1).to()] - left;
          source.get(y * sourceStride + left, person, left, length);
          target.get(y * targetStride + left, behind, left, length);
          row.forEach(run -> lay(run, mask, place));
          target.put(y * targetStride + left, behind, left, length);
        }
      }
    }

    private void lay(Run run, byte[] mask, int rowPlace) {
      int left = firstPixel[run.from()];
      if (run.cover() == Cover.ALL) {
        System.arraycopy(person, left, behind, left, firstPixel[run.to()] - left);
        return;
      }
      int at = (rowPlace >> FRACTION) * COLUMNS + run.from();
      int down = rowPlace & (ONE - 1);
      int before = mix(mask[at] & 0xff, mask[at + COLUMNS] & 0xff, down);
      for (int column = run.from(); column < run.to(); column++) {
        at++;
        int after = mix(mask[at] & 0xff, mask[at + COLUMNS] & 0xff, down);
        for (int x = firstPixel[column], end = firstPixel[column + 1]; x < end; x++) {
          behind[x] =
              (byte)
                  mix(
                      behind[x] & 0xff,
                      person[x] & 0xff,
                      mix(before, after, places[x] & (ONE - 1)));
        }
        before = after;
      }
    }
  }
}
