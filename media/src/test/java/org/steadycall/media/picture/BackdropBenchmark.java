package org.steadycall.media.picture;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.Playhead;
import org.steadycall.media.camera.Camera;
import org.steadycall.media.camera.Demand;
import org.steadycall.media.camera.Source;

/**
 * Times the blur at 720p, as a share of a frame's time at 30 a second, and measures how steady its
 * edges are: {@code BackdropBenchmark VIDEO}.
 */
public final class BackdropBenchmark {
  private static final int WARM_UP = 60;
  private static final int FRAMES = 240;
  private static final PictureSize SIZE = new PictureSize(1280, 720);

  private BackdropBenchmark() {}

  public static void main(String[] arguments) {
    Ffmpeg.load();
    var millis = new ArrayList<Double>();
    try (var backdrop = new Backdrop(Optional.empty())) {
      play(
          arguments[0],
          SIZE,
          camera -> {
            long began = System.nanoTime();
            backdrop.behind(camera).close();
            millis.add((System.nanoTime() - began) / 1e6);
          });
    }
    double[] sorted =
        millis.stream().skip(WARM_UP).mapToDouble(Double::doubleValue).sorted().toArray();
    System.out.printf(
        "A frame took %.1f ms, or %.1f at the 95th percentile: %.0f%% of a core.%n",
        sorted[FRAMES / 2],
        sorted[FRAMES * 95 / 100],
        3 * Arrays.stream(sorted).average().orElseThrow());

    var masks = new ArrayList<byte[]>();
    try (var segmenter = new Segmenter()) {
      play(arguments[0], Segmenter.SIZE, small -> masks.add(segmenter.maskOf(small).clone()));
    }
    System.out.printf(
        "In a frame, %.2f%% of the outline flickered.%n",
        100 * flicker(masks.subList(WARM_UP, WARM_UP + FRAMES)));
  }

  /**
   * The pixels that are shown for one or two frames and then hidden again, or the reverse, as a
   * share of the outline's.
   */
  private static double flicker(List<byte[]> masks) {
    long flickered = 0;
    long outline = 0;
    for (int frame = 1; frame < masks.size() - 2; frame++) {
      for (int i = 1; i < Segmenter.SIZE.pixels() - Segmenter.SIZE.width(); i++) {
        boolean shown = masks.get(frame)[i] < 0;
        outline +=
            shown != masks.get(frame)[i - 1] < 0
                    || shown != masks.get(frame)[i + Segmenter.SIZE.width()] < 0
                ? 1
                : 0;
        flickered +=
            hasJumped(masks, frame, frame - 1, i)
                    && hasJumped(masks, frame, frame + 2, i)
                    && !hasJumped(masks, frame - 1, frame + 2, i)
                ? 1
                : 0;
      }
    }
    return (double) flickered / outline;
  }

  /** By more than half of its range. */
  private static boolean hasJumped(List<byte[]> masks, int frame, int other, int pixel) {
    return Math.abs((masks.get(frame)[pixel] & 0xff) - (masks.get(other)[pixel] & 0xff)) > 128;
  }

  private static void play(String video, PictureSize size, Consumer<Picture> sink) {
    var frames = new AtomicInteger();
    try (var scaler = new Scaler()) {
      new Camera(
              new Source.VideoFile(Path.of(video)),
              () -> frames.get() >= WARM_UP + FRAMES,
              picture -> {
                try (Picture scaled = scaler.toYuv420(picture, size)) {
                  sink.accept(scaled);
                  frames.incrementAndGet();
                }
              })
          .run(new Demand(SIZE, () -> false), new Playhead());
    }
  }
}
