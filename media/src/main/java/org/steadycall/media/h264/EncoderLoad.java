package org.steadycall.media.h264;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Arrays;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.picture.PictureSize;

/** Learns how long this processor takes to encode, and chooses the effort that it can afford. */
final class EncoderLoad {
  /** Encoding time is delay, so a better picture is bought with no more work than this. */
  private static final TimeDelta AFFORDABLE = millis(10);

  /** A new preset costs a keyframe, so a slow one that is in use is kept up to this. */
  private static final TimeDelta BEARABLE = millis(15);

  /**
   * An encoder that would take longer than this undisturbed gets every core, and if need be the
   * leanest preset.
   */
  private static final TimeDelta SLOW = millis(22);

  /** Frames that take longer than this on average begin to be lost, whatever holds them up. */
  private static final TimeDelta BEHIND = millis(30);

  /** Each slice costs about 1% of the bits, and more of them gain little time. */
  private static final int MAX_THREADS = 4;

  /** The decoder, the window and the sound keep about so many cores busy. */
  private static final int BUSY_CORES = 2;

  /** Bits for each pixel, over which the picture has some to spare: 3.3 Mbit/s at 720p. */
  private static final double AMPLE_BITS = 0.12;

  /**
   * A smaller picture needs as high a rate as this one to have bits to spare: it has more detail in
   * each pixel, and less time to save.
   */
  private static final double SMALLEST_WITH_AMPLE_BITS = 1280 * 720;

  /**
   * Bits for each pixel, under which a better picture is worth twice the work: 280 kbit/s at 360p.
   */
  private static final double SCARCE_BITS = 0.04;

  /** The reason for the leanest preset must fall to this share before it is given up. */
  private static final double STILL_LEAN = 0.8;

  /** The time is a mean over about ten frames. */
  private static final double GAIN = 0.1;

  /** The quickest quarter of so many frames shows the speed when other work is not in the way. */
  private static final int RECENT_FRAMES = 40;

  /** What a modest desktop processor needs, until this one has been timed: 9 ms for 720p. */
  private static final double FIRST_SECONDS_PER_PIXEL = 1e-8;

  /**
   * Part of the time goes to bits, and a larger picture gets no more of those: at one rate, four
   * times the pixels take about 2.8 times as long. A smaller one is mostly chosen for a lower rate.
   */
  private static final double GROWTH_EXPONENT = 0.75;

  private final int cores;
  private Effort effort = new Effort(Preset.QUICK, 1);
  private double timedPixels = Double.POSITIVE_INFINITY;

  /** It says nothing of other sizes, since the full one needs no scaling at all. */
  private double preparingSeconds;

  /** On one thread, with {@link Preset#QUICK}. */
  private double secondsPerPixel = FIRST_SECONDS_PER_PIXEL;

  /** The same of each recent frame. */
  private final double[] recent = new double[RECENT_FRAMES];

  private int next;
  private double undisturbedSecondsPerPixel = FIRST_SECONDS_PER_PIXEL;

  EncoderLoad(int cores) {
    this.cores = cores;
    Arrays.fill(recent, FIRST_SECONDS_PER_PIXEL);
  }

  Effort effort() {
    return effort;
  }

  /** {@code preparing} is the time that went to scaling and denoising. */
  void onEncoded(PictureSize size, TimeDelta preparing, TimeDelta encoding) {
    timedPixels = size.pixels();
    preparingSeconds += GAIN * (preparing.toSeconds() - preparingSeconds);
    recent[next] = encoding.toSeconds() / size.pixels() / effort.cost();
    secondsPerPixel += GAIN * (recent[next] - secondsPerPixel);
    next = (next + 1) % recent.length;
    double[] sorted = recent.clone();
    Arrays.sort(sorted);
    undisturbedSecondsPerPixel = sorted[sorted.length / 4];
  }

  /** The share of the time that encoding would take with the leanest preset on every core. */
  double minLoad(PictureSize size, double fps) {
    double encoding = time(onEveryCore(Preset.LEAN), size).toSeconds();
    return (encoding + (size.pixels() == timedPixels ? preparingSeconds : 0)) * fps;
  }

  boolean isBehind(PictureSize size) {
    return time(effort, size).exceeds(BEHIND);
  }

  /** Whether the effort in force suits so badly that a change is worth its keyframe. */
  boolean needsChange(PictureSize size, double bitsPerPixel) {
    Effort best = best(size, bitsPerPixel);
    return best.threads() > effort.threads()
        || (best.preset() == Preset.LEAN) != (effort.preset() == Preset.LEAN)
        || (effort.preset() == Preset.THOROUGH
            && (bitsPerPixel > 2 * SCARCE_BITS
                || time(new Effort(Preset.THOROUGH, 1), size).exceeds(BEARABLE)));
  }

  /** A call's rate rises from where it starts, so the first effort is not one for scarce bits. */
  void begin(PictureSize size) {
    choose(size, SCARCE_BITS);
  }

  /** To be called only when a keyframe is due anyway, or a change is needed. */
  void choose(PictureSize size, double bitsPerPixel) {
    effort = best(size, bitsPerPixel);
  }

  private Effort best(PictureSize size, double bitsPerPixel) {
    double margin = effort.preset() == Preset.LEAN ? STILL_LEAN : 1;
    // More threads are no help while other work has the cores.
    int usable =
        undisturbed(new Effort(Preset.QUICK, 1), size).exceeds(SLOW) ? cores : cores - BUSY_CORES;
    var quick = new Effort(Preset.QUICK, Math.max(1, Math.min(MAX_THREADS, usable)));
    Preset preset =
        bitsPerPixel * Math.min(1, size.pixels() / SMALLEST_WITH_AMPLE_BITS) > AMPLE_BITS * margin
                || undisturbed(quick, size).exceeds(SLOW.times(margin))
                || time(new Effort(Preset.QUICK, effort.threads()), size)
                    .exceeds(BEHIND.times(margin))
            ? Preset.LEAN
            : bitsPerPixel < SCARCE_BITS
                    && AFFORDABLE.exceeds(time(new Effort(Preset.THOROUGH, 1), size))
                ? Preset.THOROUGH
                : Preset.QUICK;
    return new Effort(preset, quick.threads());
  }

  private TimeDelta undisturbed(Effort with, PictureSize size) {
    return time(with, size).times(undisturbedSecondsPerPixel / secondsPerPixel);
  }

  private Effort onEveryCore(Preset preset) {
    return new Effort(preset, Math.min(MAX_THREADS, cores));
  }

  private TimeDelta time(Effort with, PictureSize size) {
    double growth = Math.max(1, size.pixels() / timedPixels);
    return TimeDelta.seconds(
        secondsPerPixel * size.pixels() * Math.pow(growth, GROWTH_EXPONENT - 1) * with.cost());
  }
}
