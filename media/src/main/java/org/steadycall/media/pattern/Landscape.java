package org.steadycall.media.pattern;

import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.steadycall.media.picture.Canvas;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;

/**
 * The built-in picture: hills that drift past at dusk, over water, with a clock. The sky is still,
 * the hills move and have fine detail, and the water never repeats, so that an encoder has use for
 * any rate.
 */
public final class Landscape {
  /** The shore, as a share of the height. */
  private static final double SHORE = 0.62;

  /**
   * A range of hills: its ridge's mean height as a share of the picture's, its luma, its grain, and
   * its pixels a frame at 720p.
   */
  private record Range(double ridge, int luma, int grain, double speed) {}

  private static final List<Range> RANGES =
      List.of(new Range(0.38, 128, 5, 0.5), new Range(0.46, 98, 12, 1), new Range(0.54, 66, 20, 2));

  /** The side of a tile of ripples. It is a power of two. */
  private static final int TILE = 256;

  private final int width;
  private final int height;
  private final int shore;
  private final Canvas canvas;
  private final byte[] sky;
  private final byte[] tile = new byte[TILE * TILE];
  private final List<Hills> hills;

  public Landscape(PictureSize size) {
    width = size.width();
    height = size.height();
    shore = (int) (SHORE * height);
    canvas = new Canvas(size);
    var random = new Random(1);
    fillTile(random);
    paintSky();
    sky = Arrays.copyOf(canvas.pixels(), size.pixels());
    hills = RANGES.stream().map(range -> new Hills(range, random)).toList();
  }

  public Picture draw(long frame, LocalTime time) {
    System.arraycopy(sky, 0, canvas.pixels(), 0, shore * width);
    hills.forEach(range -> range.draw(frame));
    drawWater(frame);
    DigitalClock.draw(time, canvas, new PictureSize(width, height));
    return canvas.picture();
  }

  /** Noise, smoothed along its rows. */
  private void fillTile(Random random) {
    int[] noise = random.ints(tile.length, -128, 128).toArray();
    for (int i = 0; i < tile.length; i++) {
      int sum = 0;
      for (int step = 0; step < 6; step++) {
        sum += noise[(i & -TILE) + ((i + step) & (TILE - 1))];
      }
      tile[i] = (byte) (sum / 6);
    }
  }

  /**
   * Slate blue above, and apricot around a low sun. Only the luma moves, so the colours are painted
   * once.
   */
  private void paintSky() {
    byte[] pixels = canvas.pixels();
    for (int y = 0; y < height; y++) {
      double down = (double) y / height;
      for (int x = 0; x < width; x++) {
        double across = (x - 0.7 * width) / height;
        double fromSun = across * across + (down - 0.27) * (down - 0.27);
        double glow = 1 / (1 + 14 * fromSun);
        double disc = Math.max(0, Math.min(1, (0.0025 - fromSun) * 5000));
        pixels[canvas.row(0, y) + x] =
            (byte) Math.min(232, 92 + 170 * down + 45 * glow + 50 * disc);
        if (x % 2 == 0 && y % 2 == 0) {
          double warmth = glow + 0.8 / (1 + 60 * (down - 0.33) * (down - 0.33));
          pixels[canvas.row(1, y / 2) + x / 2] = (byte) (147 - 20 * warmth);
          pixels[canvas.row(2, y / 2) + x / 2] = (byte) (113 + 17 * warmth);
        }
      }
    }
  }

  /** Each row mirrors the land, swayed a little, under two sets of ripples that cross. */
  private void drawWater(long frame) {
    byte[] pixels = canvas.pixels();
    for (int y = shore; y < height; y++) {
      int depth = y - shore;
      int sway = (int) (width / 200.0 * (1 + Math.sin(depth * 150.0 / height + frame * 0.08)));
      int mirror = canvas.row(0, Math.max(0, shore - 1 - depth));
      int row = canvas.row(0, y);
      int first = (y & (TILE - 1)) * TILE;
      int second = ((y * 7 + 99) & (TILE - 1)) * TILE;
      int drift = (int) (frame * (1 + y % 3));
      for (int x = 0; x < width; x++) {
        int ripple =
            tile[first + ((x + drift) & (TILE - 1))] + tile[second + ((x - drift) & (TILE - 1))];
        pixels[row + x] =
            (byte)
                (36
                    + (((pixels[mirror + Math.min(width - 1, x + sway)] & 0xff) * 10 + ripple * 2)
                        >> 4));
      }
    }
  }

  /** One range, whose ends meet so that it can drift for ever. */
  private final class Hills {
    private final double speed;
    private final int[] ridge = new int[width];
    private final byte[] slopes = new byte[shore * width];
    private final int highest;
    private final int lowest;

    Hills(Range range, Random random) {
      speed = range.speed() * width / 1280;
      double[] phases = random.doubles(7, 0, 2 * Math.PI).toArray();
      for (int x = 0; x < width; x++) {
        double rise = 0;
        for (int octave = 0; octave < phases.length; octave++) {
          rise +=
              Math.sin(phases[octave] + 2 * Math.PI * x / width * ((2 << octave) - 1))
                  / (1 << octave);
        }
        ridge[x] = Math.min(shore, (int) (height * (range.ridge() + 0.035 * rise)));
        for (int y = ridge[x]; y < shore; y++) {
          slopes[y * width + x] =
              (byte) (range.luma() + range.grain() * tile[(x / 2 % TILE) * TILE + y % TILE] / 64);
        }
      }
      highest = IntStream.of(ridge).min().orElseThrow();
      lowest = IntStream.of(ridge).max().orElseThrow();
    }

    void draw(long frame) {
      byte[] pixels = canvas.pixels();
      int shift = (int) ((long) (frame * speed) % width);
      for (int y = highest; y < lowest; y++) {
        for (int x = 0, from = shift; x < width; x++, from = from + 1 == width ? 0 : from + 1) {
          if (y >= ridge[from]) {
            pixels[y * width + x] = slopes[y * width + from];
          }
        }
      }
      for (int row = lowest * width; row < slopes.length; row += width) {
        System.arraycopy(slopes, row + shift, pixels, row, width - shift);
        System.arraycopy(slopes, row, pixels, row + width - shift, shift);
      }
    }
  }
}
