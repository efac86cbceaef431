package org.steadycall.media.h264;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steadycall.congestion.units.DataRate.kbps;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.camera.Clips;
import org.steadycall.media.picture.PictureSize;

class H264Test {
  private static final PictureSize HD = new PictureSize(1280, 720);
  private static final String MOTION = "testsrc2=size=1280x720,noise=alls=6:allf=t";

  private static List<EncodedFrame> encode(
      String filter, int fps, int frames, IntFunction<DataRate> target, int keyframeAt) {
    Ffmpeg.load();
    var encoded = new ArrayList<EncodedFrame>();
    try (var encoder = new H264Encoder(H264Profile.HIGH)) {
      Clips.film(
          filter,
          fps,
          frames,
          (i, picture) ->
              encoded.add(
                  encoder.encode(
                      picture,
                      picture.size().fittedWithin(HD),
                      Content.CAMERA,
                      target.apply(i),
                      i == keyframeAt)));
    }
    return encoded;
  }

  private static double kbpsOf(List<EncodedFrame> frames, int fps) {
    return frames.stream().mapToInt(frame -> frame.data().length).average().orElseThrow()
        * 8
        * fps
        / 1000;
  }

  @Test
  void outputFollowsAHalvedTargetWithin300MillisecondsAndWithNoKeyframe() {
    var frames = encode(MOTION, 30, 120, i -> kbps(i < 60 ? 2000 : 1000), -1);
    System.out.printf(
        "Before %.0f; 200 to 300 ms after %.0f; later %.0f kbit/s%n",
        kbpsOf(frames.subList(30, 60), 30),
        kbpsOf(frames.subList(66, 69), 30),
        kbpsOf(frames.subList(69, 120), 30));
    assertThat(kbpsOf(frames.subList(30, 60), 30)).isCloseTo(2000, withinPercentage(5));
    assertThat(kbpsOf(frames.subList(66, 69), 30)).isCloseTo(1000, withinPercentage(15));
    assertThat(kbpsOf(frames.subList(69, 120), 30)).isCloseTo(1000, withinPercentage(5));
    assertThat(frames.subList(1, 120)).noneMatch(EncodedFrame::keyframe);
  }

  @Test
  void noFrameIsMuchOverItsShareEvenJustAfterACut() {
    var frames = encode(MOTION, 30, 60, i -> kbps(i < 30 ? 2000 : 1000), -1);

    assertThat(frames.subList(30, 60))
        .allSatisfy(frame -> assertThat(kbpsOf(List.of(frame), 30)).isLessThan(1300));
  }

  @ParameterizedTest
  @CsvSource({"200, 3300", "500, 8000", "1000, 8000", "4000, 16700"})
  void theFirstPictureGetsExtraBitsOnlyWhileTheRateIsLow(int kilobits, int limit) {
    var frames = encode("testsrc2=size=192x108,noise=alls=40", 30, 1, i -> kbps(kilobits), -1);

    assertThat(frames.get(0).data().length).isBetween(limit * 6 / 10, limit * 11 / 10);
  }

  private static double quality(int kilobits, PictureSize size) {
    Ffmpeg.load();
    var last = new double[1];
    try (var encoder = new H264Encoder(H264Profile.HIGH)) {
      Clips.film(
          MOTION,
          30,
          10,
          (i, picture) -> {
            encoder.encode(picture, size, Content.CAMERA, kbps(kilobits), false);
            last[0] = encoder.quality(picture, HD);
          });
    }
    return last[0];
  }

  @Test
  void measuredQualityFallsWithTheRateAndWithTheSize() {
    double best = quality(8000, HD);

    assertThat(best).isBetween(33.0, 45.0);
    assertThat(quality(500, HD)).isBetween(20.0, best - 2);
    assertThat(quality(8000, new PictureSize(320, 180))).isBetween(20.0, best - 2);
  }

  @Test
  void outputFollowsADoubledTarget() {
    var frames = encode(MOTION, 30, 90, i -> kbps(i < 45 ? 1000 : 2000), -1);
    assertThat(kbpsOf(frames.subList(54, 90), 30)).isCloseTo(2000, withinPercentage(7));
  }

  @Test
  void aSlowCameraStillGetsTheWholeRate() {
    var frames = encode(MOTION, 15, 75, i -> kbps(1000), -1);
    assertThat(kbpsOf(frames.subList(45, 75), 15)).isCloseTo(1000, withinPercentage(5));
  }

  @Test
  void aRequestedKeyframeDecodesByItself() {
    var frames = encode("testsrc2", 30, 12, i -> kbps(500), 10);
    assertThat(IntStream.range(0, 12).filter(i -> frames.get(i).keyframe())).containsExactly(0, 10);
    var shown = new ArrayList<PictureSize>();
    try (var decoder = new H264Decoder()) {
      assertThat(frames.subList(10, 12))
          .allMatch(frame -> decoder.decode(frame.data(), picture -> shown.add(picture.size())));
    }
    assertThat(shown).containsExactly(new PictureSize(320, 240), new PictureSize(320, 240));
  }

  @Test
  void aKeyframeAtTheLowestRateIsStillAPicture() {
    byte[] keyframe = encode("testsrc2=size=1280x720", 30, 1, i -> kbps(30), -1).get(0).data();
    var yellowBar = new ArrayList<int[]>();
    try (var decoder = new H264Decoder()) {
      decoder.decode(keyframe, picture -> yellowBar.add(Clips.rgbAt(picture, 530, 700)));
    }
    assertThat(yellowBar)
        .singleElement()
        .satisfies(
            rgb -> {
              assertThat(Math.min(rgb[0], rgb[1])).isGreaterThan(235);
              assertThat(rgb[2]).isLessThan(20);
            });
  }

  @Test
  void aDamagedFrameIsReportedAndNotShown() {
    byte[] keyframe = encode("testsrc2", 30, 1, i -> kbps(2000), -1).get(0).data();
    var shown = new AtomicInteger();
    try (var decoder = new H264Decoder()) {
      assertThat(
              decoder.decode(
                  Arrays.copyOf(keyframe, keyframe.length / 2), picture -> shown.incrementAndGet()))
          .isFalse();
      assertThat(shown).hasValue(0);
      assertThat(decoder.decode(keyframe, picture -> shown.incrementAndGet())).isTrue();
      assertThat(shown).hasValue(1);
    }
  }

  /** x264 only warns of an option that it does not know, and then lists those in force. */
  @ParameterizedTest
  @CsvSource({
    "HIGH, CAMERA, QUICK, analyse=0x3:0x2 me=dia subme=1, 'deadzone=8,11'",
    "HIGH, CAMERA, THOROUGH, analyse=0x3:0x12 me=hex subme=4, decimate=0",
    "HIGH, CAMERA, LEAN, me=dia subme=0, cabac=0",
    "HIGH, SCREEN, QUICK, analyse=0x3:0x3 me=dia subme=1, deblock=1:0:0",
    "CONSTRAINED_BASELINE, CAMERA, QUICK, analyse=0x1:0x1 me=dia subme=1, deblock=1:1:1"
  })
  void x264TakesTheOptionsThatItIsGiven(
      H264Profile profile, Content content, Preset preset, String search, String other) {
    var keyframes = new ArrayList<EncodedFrame>();
    Ffmpeg.load();
    try (var encoder = new H264Encoder(profile)) {
      encoder.use(new Effort(preset, 1));
      Clips.film(
          "testsrc2",
          30,
          1,
          (i, picture) ->
              keyframes.add(encoder.encode(picture, picture.size(), content, kbps(500), false)));
    }

    assertThat(new String(keyframes.get(0).data(), StandardCharsets.ISO_8859_1))
        .contains(search, other, "psy=0", "keyint=infinite");
  }

  @Test
  void aChangeOfSizeOrEffortHoldsNoFrameBackAndMakesNoneLarge() {
    Ffmpeg.load();
    var frames = new ArrayList<EncodedFrame>();
    var shown = new AtomicInteger();
    try (var encoder = new H264Encoder(H264Profile.HIGH);
        var decoder = new H264Decoder()) {
      Clips.film(
          "testsrc2=size=1280x720",
          30,
          40,
          (i, picture) -> {
            encoder.use(new Effort(i < 10 ? Preset.QUICK : Preset.LEAN, i < 20 ? 1 : 4));
            frames.add(
                encoder.encode(
                    picture, HD.scaled(i < 30 ? 1 : 0.75), Content.CAMERA, kbps(2000), false));
            decoder.decode(frames.get(i).data(), decoded -> shown.incrementAndGet());
            assertThat(shown).hasValue(i + 1);
          });
    }

    assertThat(IntStream.range(0, 40).filter(i -> frames.get(i).keyframe()))
        .containsExactly(0, 10, 20, 30);
    assertThat(frames)
        .allSatisfy(frame -> assertThat(kbpsOf(List.of(frame), 30)).isLessThan(2 * 2000));
  }

  @ParameterizedTest
  @CsvSource({"CONSTRAINED_BASELINE, 66", "MAIN, 77", "HIGH, 100"})
  void theStreamStatesItsProfileAndRestartsAtANewSize(H264Profile profile, byte profileIdc) {
    Ffmpeg.load();
    var frames = new ArrayList<EncodedFrame>();
    try (var encoder = new H264Encoder(profile)) {
      for (String size : List.of("320x240", "160x120")) {
        Clips.film(
            "testsrc2=size=" + size,
            30,
            1,
            (i, picture) ->
                frames.add(
                    encoder.encode(picture, picture.size(), Content.CAMERA, kbps(500), false)));
      }
    }
    assertThat(frames)
        .hasSize(2)
        .allSatisfy(frame -> assertThat(frame.data()).startsWith(0, 0, 0, 1, 0x67, profileIdc));
  }

  @Test
  void theWarmUpDecodesWhatItEncodes() {
    assertThat(CodecWarmUp.run()).isEqualTo(2);
  }
}
