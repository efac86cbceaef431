package org.steadycall.media.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.media.camera.Clips;

class DenoiserTest {
  private static final String GREY = "color=gray:size=640x360,format=yuv420p";
  private static final String GRAIN = ",noise=alls=8:allf=t";

  /** The luma of the sixtieth picture, before and after. */
  private record Pair(byte[] before, byte[] after) {}

  private static Pair denoise(String filter) {
    var pairs = new ArrayList<Pair>();
    try (var denoiser = new Denoiser()) {
      Clips.film(
          filter,
          30,
          60,
          (i, picture) -> {
            try (Picture clean = denoiser.clean(picture)) {
              pairs.add(new Pair(luma(picture), luma(clean)));
            }
          });
    }
    return pairs.get(59);
  }

  private static byte[] luma(Picture picture) {
    int width = picture.size().width();
    var rows = new byte[picture.size().pixels()];
    for (int row = 0; row < picture.size().height(); row++) {
      picture.plane(0).get(row * picture.frame().linesize(0), rows, row * width, width);
    }
    return rows;
  }

  private static double meanError(byte[] luma, byte[] truth) {
    return IntStream.range(0, luma.length)
        .map(i -> Math.abs((luma[i] & 0xff) - (truth[i] & 0xff)))
        .average()
        .orElseThrow();
  }

  @Test
  void grainIsHalvedAndTheSharedOriginalIsNotTouched() {
    byte[] truth = denoise(GREY).before();
    Pair grainy = denoise(GREY + GRAIN);

    assertThat(meanError(grainy.before(), truth)).isGreaterThan(3);
    assertThat(meanError(grainy.after(), truth)).isLessThan(meanError(grainy.before(), truth) / 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "testsrc2=size=640x360",
        "testsrc2=size=640x360,scroll=h=0.02:v=0.01",
        "color=gray:size=640x360,format=yuv420p,hue=b='sin(20*t)'",
        "testsrc2=size=32x18"
      })
  void motionAndFlickerAreNotGrain(String filter) {
    Pair clean = denoise(filter);
    assertThat(clean.after()).isEqualTo(clean.before());
  }

  @Test
  void aMovingShapeLeavesNoTrail() {
    String shape = GREY + "[wall];color=0xa0a0a0:size=80x80[box];[wall][box]overlay=x=8*n:y=140";
    byte[] truth = denoise(shape).before();
    byte[] after = denoise(shape + GRAIN).after();

    for (int x = 0; x < 640; x++) {
      int column = x;
      double bias =
          IntStream.range(145, 215)
              .map(y -> (after[y * 640 + column] & 0xff) - (truth[y * 640 + column] & 0xff))
              .average()
              .orElseThrow();
      assertThat(Math.abs(bias)).as("column %d, of a contrast of 27", x).isLessThan(7);
    }
  }
}
