package org.steadycall.media.picture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.camera.Clips;

class PictureTest {
  @Test
  void aSizeIsFittedWithItsShapeKeptAndNeverEnlarged() {
    var limit = PictureSize.parse("1280 X 720");
    assertThat(new PictureSize(1920, 1080).fittedWithin(limit)).hasToString("1280x720");
    assertThat(new PictureSize(1600, 1200).fittedWithin(limit)).hasToString("960x720");
    assertThat(new PictureSize(321, 241).fittedWithin(limit)).hasToString("320x240");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "720p", "1280x", "8x8", "99999x720", "-1x5"})
  void aBadSizeIsRefused(String text) {
    assertThatIllegalArgumentException().isThrownBy(() -> PictureSize.parse(text));
  }

  @Test
  void aBusyWorkerGetsOnlyTheNewestPicture() throws Exception {
    var seen = new LinkedBlockingQueue<Timestamp>();
    var mayFinish = new Semaphore(0);
    var job =
        new PictureWorker.Job() {
          @Override
          public void process(Picture picture) {
            seen.add(picture.takenAt());
            mayFinish.acquireUninterruptibly();
          }

          @Override
          public void close() {}
        };
    try (var worker = new PictureWorker("test", () -> job, failure -> {})) {
      Clips.film("testsrc2", 1, 1, (i, picture) -> worker.offer(picture));
      assertThat(seen.take()).isEqualTo(Timestamp.ZERO);
      Clips.film("testsrc2", 1, 5, (i, picture) -> worker.offer(picture));
      mayFinish.release(2);
      assertThat(seen.take()).isEqualTo(Timestamp.ZERO.plus(seconds(4)));
    }
  }

  @Test
  void y4mHasOneHeaderAndFramesOfTheSizeAsked(@TempDir Path folder) throws Exception {
    Ffmpeg.load();
    Path file = folder.resolve("out.y4m");
    try (var writer = new Y4mWriter(file, new PictureSize(50, 50))) {
      Clips.film("testsrc2=size=320x240", 30, 3, (i, picture) -> writer.process(picture));
    }
    String header = "YUV4MPEG2 W50 H50 F30:1 Ip A4:3 C420jpeg\n";
    assertThat(Files.readAllBytes(file))
        .startsWith((header + "FRAME\n").getBytes(UTF_8))
        .hasSize(header.length() + 3 * (6 + 50 * 50 * 3 / 2));
  }

  @Test
  void aMirrorSwapsLeftAndRight() {
    var reds = new ArrayList<Integer>();
    try (var mirror = new Mirror()) {
      Clips.film(
          "color=red:size=32x32,pad=64:32",
          1,
          1,
          (i, picture) -> {
            try (Picture mirrored = mirror.of(picture)) {
              reds.add(Clips.rgbAt(mirrored, 4, 4)[0]);
              reds.add(Clips.rgbAt(mirrored, 60, 4)[0]);
            }
          });
    }
    assertThat(reds.get(0)).isLessThan(10);
    assertThat(reds.get(1)).isGreaterThan(245);
  }
}
