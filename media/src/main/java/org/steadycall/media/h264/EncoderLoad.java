package org.steadycall.media.h264;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Arrays;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.picture.PictureSize;

/** Learns how long this processor takes to encode, and chooses the preset that it can afford. */
final class EncoderLoad {
  /** Encoding time is delay, so a better picture is bought with no more than this. */
  private static final TimeDelta AFFORDABLE = millis(10);

  /** A new preset costs a keyframe, so the one in use is kept up to this. */
  private static final TimeDelta BEARABLE = millis(15);

  /** The time is a mean over about ten frames. */
  private static final double GAIN = 0.1;

  /** What a modest desktop processor needs, until this one has been timed: 9 ms for 720p. */
  private static final double FIRST_SECONDS_PER_PIXEL = 1e-8;

  /**
   * Part of the time goes to bits, and a larger picture gets no more of those: at one rate, four
   * times the pixels take about 2.8 times as long. A smaller one is mostly chosen for a lower rate.
   */
  private static final double GROWTH_EXPONENT = 0.75;

  private Preset preset = Preset.QUICK;
  private double timedPixels = Double.POSITIVE_INFINITY;

  /** It says nothing of other sizes, since the full one needs no scaling at all. */
  private double scalingSeconds;

  /** With the quickest preset. */
  private double secondsPerPixel = FIRST_SECONDS_PER_PIXEL;

  Preset preset() {
    return preset;
  }

  void onEncoded(PictureSize size, TimeDelta scaling, TimeDelta encoding) {
    timedPixels = size.pixels();
    scalingSeconds += GAIN * (scaling.toSeconds() - scalingSeconds);
    secondsPerPixel +=
        GAIN * (encoding.toSeconds() / size.pixels() / preset.cost - secondsPerPixel);
  }

  /** The share of the time that encoding would take with the quickest preset. */
  double minLoad(PictureSize size, double fps) {
    double growth = Math.max(1, size.pixels() / timedPixels);
    double encoding = secondsPerPixel * size.pixels() * Math.pow(growth, GROWTH_EXPONENT - 1);
    return (encoding + (size.pixels() == timedPixels ? scalingSeconds : 0)) * fps;
  }

  boolean needsQuickerPreset(PictureSize size) {
    return preset != Preset.QUICK && time(preset, size).exceeds(BEARABLE);
  }

  /** To be called only when a keyframe is due anyway, or a quicker preset is needed. */
  void choosePreset(PictureSize size) {
    preset =
        Arrays.stream(Preset.values())
            .filter(candidate -> AFFORDABLE.exceeds(time(candidate, size)))
            .findFirst()
            .orElse(Preset.QUICK);
  }

  private TimeDelta time(Preset with, PictureSize size) {
    return TimeDelta.seconds(secondsPerPixel * size.pixels() * with.cost);
  }
}
