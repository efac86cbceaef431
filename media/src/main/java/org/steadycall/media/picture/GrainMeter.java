package org.steadycall.media.picture;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Measures a camera's noise, by how its stillest patches change from one picture to the next.
 * Motion passes and grain stays, so the figure is a median over a second and a half.
 */
final class GrainMeter {
  /** Patches lie on a grid of so many columns and rows. */
  private static final int COLUMNS = 16;

  private static final int ROWS = 9;

  /** A patch is so many pixels along a row, and every second one of them is read. */
  private static final int PATCH_WIDTH = 48;

  private static final int PATCH_SAMPLES = PATCH_WIDTH / 2;

  /** Luma outside this range is clipped, and shows no noise. */
  private static final int BLACK = 20;

  private static final int WHITE = 230;

  /** Two of every so many pictures are compared. */
  private static final int PERIOD = 5;

  private final double[] readings = new double[9];
  private int[] before = new int[0];
  private long pictures;
  private int taken;

  /** Takes a planar picture of 8-bit samples. */
  void add(Picture picture) {
    long phase = pictures++ % PERIOD;
    if (phase == 0) {
      before = sample(picture);
    } else if (phase == 1) {
      int[] after = sample(picture);
      readings[taken] = after.length == before.length ? stillestDeviation(before, after) : 0;
      taken = (taken + 1) % readings.length;
    }
  }

  /** The noise's standard deviation, in steps of luma. */
  double deviation() {
    double[] sorted = readings.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }

  private static int[] sample(Picture picture) {
    PictureSize size = picture.size();
    if (size.width() < PATCH_WIDTH) {
      return new int[0];
    }
    ByteBuffer luma = picture.plane(0);
    int stride = picture.frame().linesize(0);
    var samples = new int[COLUMNS * ROWS * PATCH_SAMPLES];
    for (int patch = 0; patch < COLUMNS * ROWS; patch++) {
      int x = patch % COLUMNS * (size.width() - PATCH_WIDTH) / (COLUMNS - 1);
      int y = (2 * (patch / COLUMNS) + 1) * size.height() / (2 * ROWS);
      for (int i = 0; i < PATCH_SAMPLES; i++) {
        samples[patch * PATCH_SAMPLES + i] = luma.get(y * stride + x + 2 * i) & 0xff;
      }
    }
    return samples;
  }

  /**
   * The lower quartile of the patches. A change that a whole patch shares is of the light, and is
   * left out.
   */
  private static double stillestDeviation(int[] before, int[] after) {
    var deviations = new double[before.length / PATCH_SAMPLES];
    int count = 0;
    for (int start = 0; start < before.length; start += PATCH_SAMPLES) {
      double level = 0;
      double mean = 0;
      double square = 0;
      for (int i = start; i < start + PATCH_SAMPLES; i++) {
        double change = after[i] - before[i];
        level += (double) after[i] / PATCH_SAMPLES;
        mean += change / PATCH_SAMPLES;
        square += change * change / PATCH_SAMPLES;
      }
      if (level > BLACK && level < WHITE) {
        // The difference of two pictures has twice the variance of each.
        deviations[count++] = Math.sqrt(Math.max(0, square - mean * mean) / 2);
      }
    }
    Arrays.sort(deviations, 0, count);
    return count == 0 ? 0 : deviations[count / 4];
  }
}
