package org.steadycall.media.h264;

import static java.util.stream.Collectors.joining;
import static org.steadycall.congestion.units.DataRate.kbps;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.camera.Clips;

/**
 * Prints, for each preset, the time that a 720p frame takes and how frame sizes follow a target
 * that keeps doubling and halving. Its argument is a video file. {@code VideoTest} holds the lab's
 * model of the encoder close to these sizes.
 */
public final class EncoderBenchmark {
  private static final int FPS = 30;
  private static final int HALF_LAP = 31;
  private static final int LAP = 2 * HALF_LAP;
  private static final int FRAMES = 50 * LAP;

  /** Of each frame: its size as a share of the target, and the milliseconds that it took. */
  private final double[] shares = new double[FRAMES];

  private final double[] encoding = new double[FRAMES];
  private final double[] decoding = new double[FRAMES];

  private EncoderBenchmark() {}

  public static void main(String[] arguments) {
    Ffmpeg.load();
    for (Preset preset : Preset.values()) {
      var benchmark = new EncoderBenchmark();
      benchmark.run(arguments[0], preset);
      benchmark.print(preset);
    }
  }

  private void run(String file, Preset preset) {
    try (var encoder = new H264Encoder(H264Profile.HIGH);
        var decoder = new H264Decoder()) {
      encoder.use(new Effort(preset, 1));
      Clips.film(
          "movie=" + file + ":loop=0,scale=1280:-2,crop=1280:720,format=yuv420p",
          FPS,
          FRAMES,
          (i, picture) -> {
            DataRate target = kbps(i % LAP < HALF_LAP ? 2000 : 1000);
            long began = System.nanoTime();
            byte[] frame =
                encoder.encode(picture, picture.size(), Content.CAMERA, target, false).data();
            long encoded = System.nanoTime();
            decoder.decode(frame, shown -> {});
            decoding[i] = (System.nanoTime() - encoded) / 1e6;
            encoding[i] = (encoded - began) / 1e6;
            shares[i] = frame.length * 8.0 * FPS / target.bitsPerSecond();
          });
    }
  }

  private void print(Preset preset) {
    double variance = mean(squared(shares), LAP - 1) - Math.pow(mean(shares, LAP - 1), 2);
    System.out.printf(
        "%s at 2 Mbit/s: encodes in %.1f ms, decodes in %.1f; doubled %s; halved %s; scatter %.1f%%%n",
        preset,
        mean(encoding, HALF_LAP - 1),
        mean(decoding, HALF_LAP - 1),
        fiveFrom(0),
        fiveFrom(HALF_LAP),
        100 * Math.sqrt(variance));
  }

  private String fiveFrom(int place) {
    return IntStream.range(place, place + 5)
        .mapToObj(at -> "%.2f".formatted(mean(shares, at)))
        .collect(joining(" "));
  }

  /** Of the frames at that place in each lap but the first. */
  private static double mean(double[] values, int place) {
    return IntStream.iterate(LAP + place, i -> i < FRAMES, i -> i + LAP)
        .mapToDouble(i -> values[i])
        .average()
        .orElseThrow();
  }

  private static double[] squared(double[] values) {
    return Arrays.stream(values).map(value -> value * value).toArray();
  }
}
