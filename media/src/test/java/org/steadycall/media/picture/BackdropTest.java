package org.steadycall.media.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.media.Ffmpeg;

class BackdropTest {
  @BeforeAll
  static void load() {
    Ffmpeg.load();
  }

  private static Picture picture(PictureSize size, IntUnaryOperator lumaOfColumn) {
    var canvas = new Canvas(size);
    IntStream.range(0, size.pixels())
        .forEach(i -> canvas.pixels()[i] = (byte) lumaOfColumn.applyAsInt(i % size.width()));
    return canvas.picture();
  }

  private static int[] middleRow(Picture picture) {
    int start = picture.size().height() / 2 * picture.frame().linesize(0);
    return IntStream.range(0, picture.size().width())
        .map(x -> picture.plane(0).get(start + x) & 0xff)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"1280, 720", "360, 640", "256, 144", "130, 74"})
  void aRoomWithNobodyInItKeepsNoDetailOrIsTheImage(int width, int height) {
    var size = new PictureSize(width, height);
    try (Picture stripes = picture(size, x -> x / Math.max(1, width / 64) % 2 == 0 ? 40 : 200);
        Picture grey = picture(new PictureSize(100, 100), x -> 90);
        var blur = new Backdrop(Optional.empty());
        var image = new Backdrop(Optional.of(grey));
        Picture blurred = blur.behind(stripes);
        Picture replaced = image.behind(stripes)) {
      int[] row = middleRow(blurred);
      assertThat(
              IntStream.range(1, width).map(x -> Math.abs(row[x] - row[x - 1])).max().orElseThrow())
          .isLessThan(12);
      assertThat(middleRow(replaced)).hasSize(width).containsOnly(90);
      assertThat(blurred.takenAt()).isEqualTo(stripes.takenAt());
      assertThat(middleRow(stripes)).as("the camera's own picture").containsOnly(40, 200);
    }
  }

  @Test
  void thePersonIsCopiedExactlyAndFadesIntoTheRoom() {
    var size = new PictureSize(1280, 720);
    var mask = new byte[Segmenter.SIZE.pixels()];
    IntStream.range(0, mask.length)
        .filter(i -> i % Segmenter.SIZE.width() >= 128)
        .forEach(i -> mask[i] = (byte) 255);
    try (Picture person = picture(size, x -> 200);
        Picture room = picture(size, x -> 40)) {
      new Matte(size).lay(person, mask, room);
      int[] row = middleRow(room);
      assertThat(row).isSorted();
      assertThat(Arrays.copyOfRange(row, 0, 637)).containsOnly(40);
      assertThat(row[640]).isBetween(100, 160);
      assertThat(Arrays.copyOfRange(row, 643, 1280)).containsOnly(200);
    }
  }
}
