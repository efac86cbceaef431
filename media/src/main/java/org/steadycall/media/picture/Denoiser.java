package org.steadycall.media.picture;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Takes the grain out of a camera's pictures, which an encoder would spend most of its bits on. A
 * clean camera's are left alone, since they would only lose detail. It is not thread-safe.
 */
public final class Denoiser implements AutoCloseable {
  /** Under this much noise, in steps of luma, the gain is less than half a decibel. */
  private static final double GRAINY = 1.3;

  /** A stronger filter than this much noise asks for would smear a moving face. */
  private static final double MAX_GRAIN = 5;

  /** The filter is kept until the noise has changed by this factor, so that it does not flicker. */
  private static final double HYSTERESIS = 1.25;

  /** hqdn3d's strengths for luma and chroma, in space and then in time, for each step of noise. */
  private static final List<Double> STRENGTHS = List.of(2.4, 1.8, 3.0, 2.2);

  private final GrainMeter meter = new GrainMeter();
  private @Nullable Filter filter;
  private double grain;

  /** Takes planar 4:2:0, and returns a picture for the caller to close. */
  public Picture clean(Picture picture) {
    meter.add(picture);
    double measured = Math.min(MAX_GRAIN, meter.deviation());
    if (filter != null
        && (!filter.suits(picture)
            || measured > grain * HYSTERESIS
            || measured < grain / HYSTERESIS)) {
      close();
    }
    if (filter == null && measured > GRAINY) {
      grain = measured;
      filter =
          new Filter(
              picture,
              List.of(
                  STRENGTHS.stream()
                      .map(strength -> String.format(Locale.ROOT, "%.1f", strength * measured))
                      .collect(Collectors.joining(":", "hqdn3d=", ""))));
    }
    return filter == null ? picture.share() : filter.apply(picture).orElseThrow();
  }

  @Override
  public void close() {
    if (filter != null) {
      filter.close();
      filter = null;
    }
  }
}
