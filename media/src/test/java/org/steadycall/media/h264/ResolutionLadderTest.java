package org.steadycall.media.h264;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.picture.PictureSize;

class ResolutionLadderTest {
  private static final PictureSize FULL_HD = new PictureSize(1920, 1080);

  private ResolutionLadder ladder = new ResolutionLadder(FULL_HD, Content.CAMERA, 1);
  private double cameraFps = 30;
  private double fullHdMillis = 10;
  private double fixedMillis;
  private double scalingMillis;

  /** What other work adds to every second frame. */
  private double heldUpMillis;

  private double second;
  private int frames;

  /** The heights that it goes through, from the first on. */
  private List<Integer> heights(double seconds, DoubleUnaryOperator kbpsAt) {
    var heights = new ArrayList<Integer>();
    var random = new Random(1);
    frames = 0;
    for (double end = second + seconds; second < end; second += 1 / cameraFps) {
      Timestamp now = Timestamp.ZERO.plus(seconds(second + 0.008 * random.nextDouble()));
      if (ladder.wants(now)) {
        PictureSize size = ladder.sizeAt(kbps(kbpsAt.applyAsDouble(second)), now);
        double quickest =
            fixedMillis
                + fullHdMillis * size.pixels() / FULL_HD.pixels()
                + frames % 2 * heldUpMillis;
        ladder.onEncoded(
            millis(size.equals(FULL_HD) ? 0 : scalingMillis),
            millis(quickest * ladder.effort().cost()));
        frames++;
        if (heights.isEmpty() || heights.get(heights.size() - 1) != size.height()) {
          heights.add(size.height());
        }
      }
    }
    return heights;
  }

  @Test
  void theSizeFollowsTheRateDownAndUp() {
    assertThat(heights(10, at -> 3000)).containsExactly(1080);
    assertThat(frames).isCloseTo(300, within(1));
    assertThat(heights(3, at -> 250)).containsExactly(1080, 540);
    assertThat(heights(5, at -> 3000)).containsExactly(540, 1080);
  }

  @Test
  void aPictureThatIsFarTooSmallGrowsSoon() {
    assertThat(heights(5, at -> 50)).containsExactly(202);

    assertThat(heights(1, at -> 4000)).containsExactly(202);

    assertThat(heights(0.5, at -> 4000)).endsWith(1080);
  }

  @Test
  void aChangeOfPresetDoesNotPutOffAStepUp() {
    heights(1, at -> 4000);
    assertThat(heights(5, at -> 250)).endsWith(540);
    assertThat(ladder.effort().preset()).isEqualTo(Preset.THOROUGH);
    assertThat(heights(3.5, at -> 1330)).containsExactly(540, 810);
  }

  @Test
  void aSwingingRateOrABriefDipChangesNothing() {
    assertThat(heights(60, at -> at % 10 > 9.2 ? 100 : 1200 + 500 * Math.sin(4 * at)))
        .containsExactly(1080);
  }

  @Test
  void aRateThatKeepsFallingBackIsSoonNotFollowedUp() {
    heights(60, at -> at % 10 < 5 ? 2000 : 300);
    assertThat(heights(120, at -> at % 10 < 5 ? 2000 : 300)).containsExactly(540);
  }

  @Test
  void aSmallPictureGetsTheBestPresetWhichGivesWayBeforeTheSize() {
    heights(10, at -> 4000);
    assertThat(ladder.effort().preset()).isEqualTo(Preset.QUICK);

    assertThat(heights(5, at -> 250)).containsExactly(1080, 540);
    assertThat(ladder.effort().preset()).isEqualTo(Preset.THOROUGH);

    fullHdMillis = 35;
    assertThat(heights(5, at -> 250)).containsExactly(540);
    assertThat(ladder.effort().preset()).isEqualTo(Preset.QUICK);
  }

  @Test
  void freeCoresShareTheWork() {
    assertThat(
            IntStream.of(1, 2, 4, 16)
                .map(
                    cores ->
                        new ResolutionLadder(FULL_HD, Content.CAMERA, cores).effort().threads()))
        .containsExactly(1, 1, 2, 4);
  }

  @Test
  void aSlowEncoderTakesBothCoresAndThenTheLeanestPresetBeforeThePictureShrinks() {
    ladder = new ResolutionLadder(FULL_HD, Content.CAMERA, 2);
    fullHdMillis = 30;
    assertThat(heights(30, at -> 4000)).containsExactly(1080);
    assertThat(ladder.effort()).isEqualTo(new Effort(Preset.QUICK, 2));
    fullHdMillis = 55;
    assertThat(heights(30, at -> 4000)).containsExactly(1080);
    assertThat(ladder.effort()).isEqualTo(new Effort(Preset.LEAN, 2));
  }

  @Test
  void otherWorkThatHoldsSomeFramesUpTakesNeitherACoreNorThePreset() {
    ladder = new ResolutionLadder(FULL_HD, Content.CAMERA, 2);
    fullHdMillis = 17;
    heldUpMillis = 20;
    assertThat(heights(10, at -> 4000)).containsExactly(1080);
    assertThat(ladder.effort()).isEqualTo(new Effort(Preset.QUICK, 1));
  }

  @Test
  void aProcessorThatFellBehindGetsItsPresetBack() {
    ladder = new ResolutionLadder(FULL_HD, Content.CAMERA, 2);
    fullHdMillis = 17;
    heights(2, at -> 4000);
    heldUpMillis = 50;
    heights(1, at -> 4000);
    assertThat(ladder.effort()).isEqualTo(new Effort(Preset.LEAN, 1));
    heldUpMillis = 0;
    assertThat(heights(5, at -> 4000)).containsExactly(1080);
    assertThat(ladder.effort()).isEqualTo(new Effort(Preset.QUICK, 1));
  }

  @Test
  void aPictureWithBitsToSpareSavesTheProcessor() {
    heights(5, at -> 8000);
    assertThat(ladder.effort().preset()).isEqualTo(Preset.LEAN);
    heights(5, at -> 6500);
    assertThat(ladder.effort().preset()).isEqualTo(Preset.LEAN);
    heights(5, at -> 4000);
    assertThat(ladder.effort().preset()).isEqualTo(Preset.QUICK);
  }

  @Test
  void bitsThatComeAndGoAreNotToSpare() {
    heights(10, at -> at < 5 ? 8000 : 4000);
    heights(20, at -> 8000);
    assertThat(ladder.effort().preset()).isEqualTo(Preset.QUICK);
    heights(15, at -> 8000);
    assertThat(ladder.effort().preset()).isEqualTo(Preset.LEAN);
  }

  @Test
  void theBestPresetIsGivenUpOnceBitsAreNoLongerScarce() {
    ladder = new ResolutionLadder(new PictureSize(640, 360), Content.CAMERA, 1);
    heights(1, at -> 200);
    assertThat(ladder.effort().preset()).isEqualTo(Preset.QUICK);
    heights(5, at -> 40);
    assertThat(heights(10, at -> 200)).endsWith(360);
    assertThat(ladder.effort().preset()).isEqualTo(Preset.THOROUGH);
    heights(5, at -> 700);
    assertThat(ladder.effort().preset()).isEqualTo(Preset.QUICK);
  }

  @Test
  void aSlowProcessorGetsASmallerPictureAndKeepsIt() {
    fullHdMillis = 45;
    assertThat(heights(60, at -> 4000)).containsExactly(1080, 810);
    fullHdMillis = 10;
    assertThat(heights(5, at -> 4000)).containsExactly(810, 1080);
  }

  @Test
  void timeThatGoesToBitsAndNotPixelsDoesNotKeepThePictureSmall() {
    fixedMillis = 6;
    fullHdMillis = 10;
    assertThat(heights(20, at -> at < 1 ? 300 : 4000)).startsWith(540).endsWith(1080);
  }

  @Test
  void theCostOfShrinkingAPictureDoesNotKeepItSmall() {
    scalingMillis = 8;
    fullHdMillis = 16;
    assertThat(heights(20, at -> at < 1 ? 300 : 4000)).containsExactly(540, 1080);
  }

  @Test
  void scalingCountsTowardAnOverload() {
    scalingMillis = 8;
    fullHdMillis = 65;
    assertThat(heights(10, at -> 4000)).containsExactly(1080, 810, 540);
  }

  @Test
  void atTheLowestRatesFramesComeLessOften() {
    heights(1, at -> 50);
    assertThat(heights(10, at -> 50)).containsExactly(202);
    assertThat(frames).isCloseTo(150, within(5));
  }

  @Test
  void theFrameRateComesBackWithWhatAHundredKilobitLinkLeavesForVideo() {
    heights(3, at -> at < 2 ? 40 : 75);
    heights(10, at -> 75);
    assertThat(frames).isCloseTo(300, within(5));
  }

  @Test
  void aFastCameraIsHeldToThirtyFrames() {
    cameraFps = 60;
    heights(10, at -> 3000);
    assertThat(frames).isCloseTo(300, within(10));
  }

  @Test
  void aScreenKeepsItsSizeAndGivesUpFrames() {
    ladder = new ResolutionLadder(FULL_HD, Content.SCREEN, 1);
    cameraFps = 15;
    assertThat(heights(10, at -> 300)).containsExactly(1080);
    assertThat(frames).isCloseTo(50, within(4));
  }
}
