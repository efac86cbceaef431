package org.steadycall.lab.report;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An axis with round ends and steps, laid between two pixels. */
public record Scale(double low, double high, double step, double fromPixel, double toPixel) {
  private static final int ABOUT_STEPS = 6;

  static Scale covering(double least, double most, double fromPixel, double toPixel) {
    return covering(least, most, ABOUT_STEPS, fromPixel, toPixel);
  }

  public static Scale covering(
      double least, double most, int aboutSteps, double fromPixel, double toPixel) {
    if (!(most > least)) {
      return Double.isFinite(least)
          ? covering(least, least + 1, fromPixel, toPixel)
          : covering(0, 1, fromPixel, toPixel);
    }
    double rough = (most - least) / aboutSteps;
    double decade = StrictMath.pow(10, Math.floor(StrictMath.log10(rough)));
    double step =
        DoubleStream.of(1, 2, 2.5, 5, 10)
            .map(multiple -> multiple * decade)
            .filter(round -> round >= rough * 0.999)
            .findFirst()
            .orElseThrow();
    return new Scale(
        Math.floor(least / step + 1e-9) * step,
        Math.ceil(most / step - 1e-9) * step,
        step,
        fromPixel,
        toPixel);
  }

  public double pixel(double value) {
    return fromPixel + (value - low) / (high - low) * (toPixel - fromPixel);
  }

  public double[] ticks() {
    return IntStream.rangeClosed(0, (int) Math.round((high - low) / step))
        .mapToDouble(i -> low + i * step)
        .toArray();
  }
}
