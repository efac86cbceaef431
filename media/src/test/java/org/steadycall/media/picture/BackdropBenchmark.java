package org.steadycall.media.picture;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Optional;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.Playhead;
import org.steadycall.media.camera.Camera;
import org.steadycall.media.camera.Demand;
import org.steadycall.media.camera.Source;

/**
 * Times the blur at 720p, as a share of a frame's time at 30 a second: {@code BackdropBenchmark
 * VIDEO}.
 */
public final class BackdropBenchmark {
  private static final int WARM_UP = 60;
  private static final int FRAMES = 240;

  private BackdropBenchmark() {}

  public static void main(String[] arguments) {
    Ffmpeg.load();
    var size = new PictureSize(1280, 720);
    var millis = new ArrayList<Double>();
    try (var backdrop = new Backdrop(Optional.empty());
        var scaler = new Scaler()) {
      new Camera(
              new Source.VideoFile(Path.of(arguments[0])),
              () -> millis.size() >= WARM_UP + FRAMES,
              picture -> {
                try (Picture camera = scaler.toYuv420(picture, size)) {
                  long began = System.nanoTime();
                  backdrop.behind(camera).close();
                  millis.add((System.nanoTime() - began) / 1e6);
                }
              })
          .run(new Demand(size, () -> false), new Playhead());
    }
    double[] sorted =
        millis.stream().skip(WARM_UP).mapToDouble(Double::doubleValue).sorted().toArray();
    System.out.printf(
        "A frame took %.1f ms, or %.1f at the 95th percentile: %.0f%% of a core.%n",
        sorted[FRAMES / 2],
        sorted[FRAMES * 95 / 100],
        3 * Arrays.stream(sorted).average().orElseThrow());
  }
}
