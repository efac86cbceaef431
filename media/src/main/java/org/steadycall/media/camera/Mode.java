package org.steadycall.media.camera;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.steadycall.media.picture.PictureSize;

/**
 * One way that a camera can deliver pictures.
 *
 * @param format FFmpeg's name for the codec or the pixel format
 */
record Mode(String format, boolean compressed, PictureSize size, double fps) {
  static final double WANTED_FPS = 30;

  /**
   * Of the modes that are smooth, the least that fills {@code wanted}; of those, a raw one. A frame
   * rate counts for as much as a width.
   */
  static Optional<Mode> best(List<Mode> modes, PictureSize wanted) {
    return modes.stream()
        .filter(mode -> !mode.compressed || mode.format.equals("mjpeg"))
        .max(
            Comparator.comparingDouble((Mode mode) -> Math.min(mode.fps, 24))
                .thenComparingDouble(
                    mode ->
                        mode.size.fittedWithin(wanted).width()
                            * Math.min(Math.rint(mode.fps), WANTED_FPS))
                .thenComparingInt(mode -> mode.size.fittedWithin(wanted).pixels())
                .thenComparingDouble(mode -> -Math.abs(Math.rint(mode.fps) - WANTED_FPS))
                .thenComparingInt(mode -> -mode.size.pixels())
                .thenComparing(mode -> !mode.compressed));
  }
}
