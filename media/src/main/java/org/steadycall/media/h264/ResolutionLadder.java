package org.steadycall.media.h264;

import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.picture.PictureSize;

/**
 * Chooses the picture's size, frame rate and effort from the rate allowed and the time that
 * encoding takes. Each new size costs a keyframe, so it steps down soon, and up only with room and
 * time to spare. Time is an argument.
 */
final class ResolutionLadder {
  /** The sides of each rung, as shares of the full size. */
  private static final List<Double> SCALES = List.of(1.0, 0.75, 0.5, 0.375, 0.25, 0.1875, 0.125);

  /** No rung under the top one is smaller than this. */
  private static final int MIN_PIXELS = 320 * 180;

  /** A picture may be so much smaller than its tile. */
  private static final double MAX_ENLARGEMENT = 1.1;

  private static final double FULL_FPS = 30;

  /** Bits for each pixel, under which a smaller picture looks better: 360 kbit/s at 720p. */
  private static final double TOO_FEW_BITS = 0.013;

  /** What a larger picture must get to be chosen. The gap keeps a swinging rate from flapping. */
  private static final double ENOUGH_BITS = 0.022;

  // The share of the time between frames that encoding may take, and may be expected to.
  private static final double OVERLOADED = 0.85;
  private static final double COMFORTABLE = 0.6;

  private static final TimeDelta DOWN_AFTER = seconds(1.5);

  /**
   * A camera that is losing frames gets a lighter effort sooner. A screen's keyframes are too dear.
   */
  private static final TimeDelta RELIEF_AFTER = seconds(0.3);

  /** For one rung. */
  private static final TimeDelta UP_AFTER = seconds(3);

  /** A step of several rungs waits so many times less, at most. */
  private static final int MAX_HASTE = 3;

  /** A step up that is undone within this was a mistake, and doubles the wait for the next. */
  private static final TimeDelta PROBATION = seconds(15);

  private static final TimeDelta MAX_UP_AFTER = seconds(48);

  /**
   * Bits that were to spare and then were not, as on a mobile link, are not counted on for this.
   */
  private static final TimeDelta THRIFT = seconds(30);

  /** After so long with no frame, the stream starts afresh and a new size costs nothing more. */
  private static final TimeDelta FRESH_START = seconds(1.2);

  /** The rate is a mean over about ten frames. */
  private static final double GAIN = 0.1;

  /** A frame of less than this is mostly headers, so fewer and larger ones are sent. */
  private static final DataSize MIN_FRAME = bytes(210);

  private static final List<Double> CAMERA_FPS = List.of(FULL_FPS, 15.0, 10.0);

  /** Changes of text need large frames. */
  private static final DataSize MIN_SCREEN_FRAME = bytes(8000);

  private static final List<Double> SCREEN_FPS = List.of(15.0, 7.5, 5.0);

  private final PictureSize full;
  private final Content content;
  private final List<PictureSize> rungs;
  private final EncoderLoad workload;
  private int rung;
  private int pace;
  private DataRate rate = DataRate.ZERO;
  private @Nullable Timestamp lastFrameAt;
  private Timestamp nextFrameAt = new Timestamp(Long.MIN_VALUE / 2);
  private Timestamp shortSince = Timestamp.NEVER;
  private Timestamp roomySince = Timestamp.NEVER;
  private @Nullable Timestamp steppedUpAt;
  private TimeDelta upAfter = UP_AFTER;
  private Timestamp thriftyUntil = Timestamp.ZERO;

  ResolutionLadder(PictureSize full, Content content, int cores) {
    workload = new EncoderLoad(cores);
    this.full = full;
    this.content = content;
    rungs =
        SCALES.stream()
            .map(full::scaled)
            .filter(
                size ->
                    size.equals(full) || (content == Content.CAMERA && size.pixels() >= MIN_PIXELS))
            .toList();
    workload.begin(full);
  }

  /**
   * The smallest step of a picture that still looks sharp in a tile. Steps keep a window that is
   * resized from costing keyframe after keyframe.
   */
  static PictureSize forTile(PictureSize picture, PictureSize tile) {
    double least = picture.scaleToFit(tile) / MAX_ENLARGEMENT;
    return picture.scaled(
        SCALES.stream().filter(scale -> scale >= least).min(Double::compare).orElse(1.0));
  }

  boolean isFor(PictureSize size, Content kind) {
    return full.equals(size) && content == kind;
  }

  /** Whether a picture taken now is wanted at the frame rate in force. */
  boolean wants(Timestamp takenAt) {
    TimeDelta interval = seconds(1 / frameRates().get(pace));
    // Cameras deliver unevenly, so one that keeps this pace on average loses no frame.
    if (takenAt.isBefore(nextFrameAt.minus(interval.times(pace == 0 ? 1.25 : 0.25)))) {
      return false;
    }
    nextFrameAt =
        nextFrameAt.orLater(takenAt.minus(interval.times(0.25))).plus(interval.times(0.98));
    return true;
  }

  /** The size to encode the next frame at. */
  PictureSize sizeAt(DataRate target, Timestamp now) {
    boolean afresh = lastFrameAt == null || now.since(lastFrameAt).exceeds(FRESH_START);
    lastFrameAt = now;
    rate = afresh ? target : rate.plus(target.minus(rate).times(GAIN));
    int bearable = highestRung(TOO_FEW_BITS, OVERLOADED);
    int comfortable = highestRung(ENOUGH_BITS, COMFORTABLE);
    // A larger picture gets its own effort, so one that is on its way saves a keyframe.
    boolean needsChange =
        comfortable >= rung && workload.needsChange(rungs.get(rung), dependableBits(now));
    TimeDelta patience =
        content == Content.CAMERA && workload.isBehind(rungs.get(rung)) ? RELIEF_AFTER : DOWN_AFTER;
    shortSince = bearable > rung || needsChange ? shortSince.orEarlier(now) : Timestamp.NEVER;
    roomySince = comfortable < rung ? roomySince.orEarlier(now) : Timestamp.NEVER;
    if (bearable > rung && (afresh || now.since(shortSince).exceeds(DOWN_AFTER))) {
      boolean mistake = steppedUpAt != null && PROBATION.exceeds(now.since(steppedUpAt));
      upAfter = mistake ? upAfter.times(2).atMost(MAX_UP_AFTER) : UP_AFTER;
      moveTo(bearable, now);
    } else if (comfortable < rung
        && now.since(roomySince).exceeds(waitToClimb(rung - comfortable))) {
      steppedUpAt = now;
      moveTo(comfortable, now);
    } else if (needsChange && now.since(shortSince).exceeds(patience)) {
      boolean wasLean = effort().preset() == Preset.LEAN;
      moveTo(rung, now);
      thriftyUntil = wasLean && effort().preset() != Preset.LEAN ? now.plus(THRIFT) : thriftyUntil;
    }
    choosePace();
    return rungs.get(rung);
  }

  /** To be told how long each frame took, but not a keyframe. */
  void onEncoded(TimeDelta preparing, TimeDelta encoding) {
    workload.onEncoded(rungs.get(rung), preparing, encoding);
  }

  Effort effort() {
    return workload.effort();
  }

  private void moveTo(int next, Timestamp now) {
    rung = next;
    workload.choose(rungs.get(rung), dependableBits(now));
    shortSince = roomySince = Timestamp.NEVER;
  }

  /** The smaller the picture is than it could be, the more each second of waiting costs. */
  private TimeDelta waitToClimb(int steps) {
    return upAfter.times(1.0 / Math.min(steps, MAX_HASTE));
  }

  private double dependableBits(Timestamp now) {
    return now.isBefore(thriftyUntil) ? 0 : bitsPerPixel(rung);
  }

  private double bitsPerPixel(int onRung) {
    return rate.bitsPerSecond() / FULL_FPS / rungs.get(onRung).pixels();
  }

  private int highestRung(double bits, double load) {
    return IntStream.range(0, rungs.size())
        .filter(i -> bitsPerPixel(i) >= bits && workload.minLoad(rungs.get(i), FULL_FPS) <= load)
        .findFirst()
        .orElse(rungs.size() - 1);
  }

  /** A new frame rate costs no keyframe, so a margin alone keeps it from flapping. */
  private void choosePace() {
    if (pace + 1 < frameRates().size() && !suits(frameRates().get(pace))) {
      pace++;
    } else if (pace > 0 && suits(1.3 * frameRates().get(pace - 1))) {
      pace--;
    }
  }

  private boolean suits(double fps) {
    boolean canShrink = rung + 1 < rungs.size();
    return canShrink
        || (rate.over(seconds(1 / fps))
                .exceeds(content == Content.SCREEN ? MIN_SCREEN_FRAME : MIN_FRAME)
            && workload.minLoad(rungs.get(rung), fps) <= OVERLOADED);
  }

  private List<Double> frameRates() {
    return content == Content.SCREEN ? SCREEN_FPS : CAMERA_FPS;
  }
}
