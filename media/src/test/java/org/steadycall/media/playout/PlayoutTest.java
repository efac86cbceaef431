package org.steadycall.media.playout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

class PlayoutTest {
  private final Talk talk = new Talk();
  private final Random random = new Random(1);

  @Test
  void onAnEvenPathVoiceWaitsForLittleButItsPacket() {
    talk.run(3.9).run(10);
    assertThat(talk.delays)
        .hasSize(5)
        .allSatisfy(delay -> assertThat(delay).isBetween(0.045, 0.075));
    assertThat(talk.holes).isEmpty();
  }

  @Test
  void shortPacketsAreHeardSoonerAndAChangeOfLengthLeavesNoHole() {
    double inLongPackets = talk.run(3.9).run(2).delays.get(0);
    talk.packetTime = seconds(0.01);
    assertThat(talk.run(6).holes).isEmpty();
    assertThat(talk.run(2).delays.get(0)).isCloseTo(inLongPackets - 0.01, within(0.001));
    talk.run(0.6).packetTime = seconds(0.02);
    assertThat(talk.run(6).holes).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.02})
  void silenceIsHardlySent(double packetTime) {
    talk.packetTime = seconds(packetTime);
    assertThat(talk.run(20).packets * packetTime).isBetween(14.0, 17.0);
  }

  @Test
  void theBufferGrowsWithJitterAndShrinksOnceThatIsForgotten() {
    talk.path = second -> 0.025 + (second < 20 ? 0.1 * random.nextDouble() : 0);
    talk.run(5.9).run(14);
    assertThat(talk.holes).hasSizeLessThan(3).allMatch(hole -> hole < 0.025);
    assertThat(talk.delays).allSatisfy(delay -> assertThat(delay).isBetween(0.13, 0.18));
    assertThat(talk.run(28).run(4).delays)
        .isNotEmpty()
        .allSatisfy(delay -> assertThat(delay).isLessThan(0.075));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.02})
  void aStallThatRecursIsLearnedAndThenForgotten(double packetTime) {
    talk.packetTime = seconds(packetTime);
    talk.path = second -> 0.025 + (second < 40 ? Math.max(0, 0.15 - second % 2.7) : 0);
    talk.run(9.9).run(30);
    assertThat(talk.holes).isEmpty();
    assertThat(talk.delays)
        .isNotEmpty()
        .allSatisfy(delay -> assertThat(delay).isBetween(0.1, 0.21));
    assertThat(talk.run(30).run(4).delays)
        .isNotEmpty()
        .allSatisfy(delay -> assertThat(delay).isLessThan(0.075));
  }

  @Test
  void aLongStallThatRecursIsRiddenOutToo() {
    talk.path = second -> 0.025 + Math.max(0, 0.28 - second % 1.7);
    assertThat(talk.run(17.9).run(20).holes).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.15, 0.27})
  void onARoughPathOneLongStallIsEnoughToRideOutTheNext(double stall) {
    talk.path =
        second ->
            0.025 + Math.max(0, second < 4.5 ? 0.05 - second % 2.5 : stall - (second - 4.5) % 6);
    assertThat(talk.run(6).holes).as("the first").isNotEmpty();
    assertThat(talk.run(24).holes).isEmpty();
  }

  @Test
  void aLoneStallOnACalmPathLeavesNoReserveBehind() {
    talk.path = second -> 0.025 + (second < 4.5 ? 0 : Math.max(0, 4.75 - second));
    assertThat(talk.run(9.9).run(4).delays)
        .hasSize(2)
        .allSatisfy(delay -> assertThat(delay).isLessThan(0.08));
  }

  @Test
  void aReserveIsGivenBackALittleInEachPause() {
    talk.path = second -> 0.025 + Math.max(0, second < 4.5 ? 0.05 - second % 2.5 : 4.7 - second);
    List<Double> delays = talk.run(5.9).run(30).delays;
    assertThat(delays.get(0)).isGreaterThan(0.2);
    assertThat(delays.get(delays.size() - 1)).isLessThan(0.075);
    assertThat(
            IntStream.range(1, delays.size()).mapToDouble(i -> delays.get(i - 1) - delays.get(i)))
        .allMatch(fall -> fall < 0.065);
  }

  @Test
  void aStallOfTheSpeakerLeavesNoReserveBehind() {
    talk.run(4.5).speakerStalled = true;
    talk.run(0.25).speakerStalled = false;
    assertThat(talk.run(5.15).run(4).delays)
        .hasSize(2)
        .allSatisfy(delay -> assertThat(delay).isLessThan(0.08));
  }

  @Test
  void aQueueThatRoseAndWasDrainedLeavesNoReserveBehind() {
    talk.path = second -> 0.025 + Math.max(0, 0.4 - 0.9 * Math.abs(second - 5));
    assertThat(talk.run(9.9).run(4).delays)
        .hasSize(2)
        .allSatisfy(delay -> assertThat(delay).isLessThan(0.08));
  }

  @Test
  void outagesThatNoReserveWouldHideLeaveNoneBehind() {
    talk.path = second -> 0.025 + (second < 15 ? Math.max(0, 0.9 - (second + 1) % 4) : 0);
    assertThat(talk.run(17.9).run(4).delays)
        .isNotEmpty()
        .allSatisfy(delay -> assertThat(delay).isLessThan(0.08));
  }

  @Test
  void pausesInSpeechAreNotCountedAsConcealed() {
    talk.run(20);
    assertThat(talk.meter.played().toSeconds()).isCloseTo(20, within(0.3));
    assertThat(talk.meter.concealed().toSeconds()).isLessThan(0.03);
  }

  /** Speech fills the first 1.4 s of every two. */
  @ParameterizedTest
  @CsvSource({"4.5, 4.7, 0.2, 0.04", "4.5, 7, 2.5, 0.1", "5.8, 9, 2.9, 0.35"})
  void whatIsLostIsCountedAsConcealed(double from, double to, double concealed, double error) {
    talk.path = second -> second > from && second < to ? Double.NaN : 0.025;
    assertThat(talk.run(12).meter.concealed().toSeconds()).isCloseTo(concealed, within(error));
  }

  @Test
  void theLagThatIsReportedIsTheDelayThatIsHeard() {
    talk.path = second -> 0.1;
    double heard = talk.run(5.9).run(1).delays.get(0);
    assertThat(talk.sync.voiceLag(Talk.at(talk.now())).orElseThrow().toSeconds())
        .isCloseTo(heard, within(0.011));
  }

  @Test
  void aLongerRouteIsNotTakenForAStall() {
    talk.path = second -> second < 5 ? 0.025 : 0.125;
    assertThat(talk.run(7.9).run(4).delays)
        .hasSize(2)
        .allSatisfy(delay -> assertThat(delay).isBetween(0.145, 0.175));
  }

  @Test
  void aTenthLostLeavesNoSilenceOver60Milliseconds() {
    talk.path = second -> random.nextDouble() < 0.1 ? Double.NaN : 0.025;
    talk.expectedLoss = 0.1;
    talk.run(60);
    assertThat(talk.holes).allMatch(hole -> hole <= 0.06);
    assertThat(talk.delays).hasSize(30);
  }

  /**
   * Sound cards are within 100 ppm or so. This is 120 ms in a minute, with no pause to hide it in.
   */
  @ParameterizedTest
  @ValueSource(doubles = {2e-3, -2e-3})
  void driftIsTakenUpInsideSpeech(double drift) {
    talk.drift = drift;
    talk.pauses = false;
    assertThat(talk.run(2).run(59.5).holes).isEmpty();
    talk.pauses = true;
    assertThat(talk.run(1).delays)
        .singleElement()
        .satisfies(delay -> assertThat(delay).isBetween(0.035, 0.085));
  }

  @Test
  void whatAnOutageHeldBackIsNotPlayedSecondsLate() {
    talk.path = second -> second > 4 && second < 6.5 ? 6.525 - second : 0.025;
    assertThat(talk.run(11.9).run(4).delays)
        .isNotEmpty()
        .allSatisfy(delay -> assertThat(delay).isLessThan(0.08));
  }

  @Test
  void junkAndAStreamThatStartsAnewDoNoHarm() {
    talk.run(4);
    for (int i = 0; i < 300; i++) {
      var junk = new byte[1 + random.nextInt(200)];
      random.nextBytes(junk);
      talk.buffer.add(
          junk, seconds(random.nextGaussian() * 1e4), random.nextBoolean(), Talk.at(talk.now()));
      talk.run(0.01);
    }
    assertThat(talk.run(12.9 - talk.now() % 1).run(4).delays)
        .hasSize(2)
        .allSatisfy(delay -> assertThat(delay).isLessThan(0.08));
  }

  /** How long each frame of the next seconds waits from its capture to be shown. */
  private DoubleSummaryStatistics film(VideoPlayout video, int seconds, DoubleSupplier delay) {
    var shown = new DoubleSummaryStatistics();
    for (int frame = 0; frame < 25 * seconds; frame++) {
      double taken = talk.run(0.035).now() - delay.getAsDouble();
      Timestamp time =
          video.showAt(seconds(taken + 77), Talk.at(talk.now())).orLater(Talk.at(talk.now()));
      shown.accept(time.since(Talk.at(taken)).toMillis());
    }
    return shown;
  }

  @Test
  void aPictureWaitsUntilItLeadsALateVoiceByEightyMilliseconds() {
    talk.path = second -> 0.2;
    talk.sync.align(seconds(77));
    var video = new VideoPlayout(talk.sync);
    film(video, 2, () -> 0.04);
    DoubleSummaryStatistics shown = film(video, 6, () -> 0.04);
    assertThat(shown.getMin()).isGreaterThan(140);
    assertThat(shown.getMax()).isLessThan(170);
  }

  @Test
  void thePictureFollowsAFallingDelayInSilenceAsSoonAsInSpeech() {
    assertThat(secondsToFollowAFall(true))
        .isLessThan(1.5)
        .isLessThanOrEqualTo(secondsToFollowAFall(false));
  }

  private static double secondsToFollowAFall(boolean silent) {
    var talk = new Talk();
    talk.silent = silent;
    talk.path = second -> second < 10 ? 0.2 : 0.04;
    talk.sync.align(TimeDelta.ZERO);
    var video = new VideoPlayout(talk.sync);
    double lastHeldAt = 0;
    while (talk.run(0.035).now() < 16) {
      Timestamp now = Talk.at(talk.now());
      double taken = talk.now() - talk.path.applyAsDouble(talk.now());
      lastHeldAt =
          video.showAt(seconds(taken), now).since(now).toMillis() > 1 ? talk.now() : lastHeldAt;
    }
    return lastHeldAt - 10;
  }

  @Test
  void aVoiceThatIsSlowToStartDoesNotHoldThePictureBack() {
    talk.path = second -> 0.025 + Math.max(0, 0.17 - second);
    talk.sync.align(seconds(77));
    var video = new VideoPlayout(talk.sync);
    assertThat(film(video, 2, () -> 0.04).getAverage()).isCloseTo(40, within(1.0));
  }

  @Test
  void theFrameThatEndsAFreezeDoesNotWaitForTheVoice() {
    talk.path = second -> 0.3;
    talk.sync.align(seconds(77));
    var video = new VideoPlayout(talk.sync);
    film(video, 3, () -> 0.04);
    talk.run(2);
    DoubleSummaryStatistics shown = film(video, 1, () -> 0.04);
    assertThat(shown.getMin()).isCloseTo(40, within(0.1));
    assertThat(shown.getMax()).isGreaterThan(230);
  }

  @Test
  void framesThatWereSkippedLeaveNoFreezeWhileTheNextIsInHand() {
    talk.path = second -> 0.4;
    talk.sync.align(seconds(77));
    var video = new VideoPlayout(talk.sync);
    film(video, 3, () -> 0.04);
    Timestamp last = video.showAt(seconds(talk.run(0.035).now() + 76.96), Talk.at(talk.now()));
    Timestamp next = video.showAt(seconds(talk.run(0.3).now() + 76.96), Talk.at(talk.now()));
    assertThat(next.since(last).toMillis()).isCloseTo(160, within(0.1));
  }

  @Test
  void aShareAtFiveFramesASecondWaitsForALateVoiceToo() {
    talk.path = second -> 0.3;
    talk.sync.align(seconds(77));
    var video = new VideoPlayout(talk.sync);
    double waited = 0;
    for (int frame = 0; frame < 20; frame++) {
      double taken = talk.run(0.2).now() - 0.04;
      waited =
          video.showAt(seconds(taken + 77), Talk.at(talk.now())).since(Talk.at(taken)).toMillis();
    }
    assertThat(waited).isBetween(240.0, 270.0);
  }

  @Test
  void theFramesInHandAreSpreadOverAStall() {
    var video = new VideoPlayout(talk.sync);
    video.showAt(TimeDelta.ZERO, Talk.at(0));
    assertThat(video.leastGap(1, Talk.at(0.06)))
        .as("while a repair may come")
        .isEqualTo(TimeDelta.ZERO);
    double shownAt = 0;
    for (int inHand = 6; inHand > 0; inHand--) {
      double due = Math.max(shownAt, (7 - inHand) / 30.0);
      double gap = Math.max(due - shownAt, video.leastGap(inHand, Talk.at(due)).toSeconds());
      assertThat(gap).isLessThanOrEqualTo(0.16);
      shownAt += gap;
    }
    assertThat(shownAt).as("what 0.2 s of frames last for").isGreaterThan(0.38);
    video.showAt(seconds(0.033), Talk.at(0.5));
    assertThat(video.leastGap(1, Talk.at(0.5))).as("once one has come").isEqualTo(TimeDelta.ZERO);
  }

  @Test
  void aVoiceWaitsForALatePicture() {
    talk.sync.align(seconds(77));
    var video = new VideoPlayout(talk.sync);
    film(video, 3, () -> 0.25);
    var delays = new ArrayList<Double>();
    film(
        video,
        6,
        () -> {
          delays.addAll(talk.delays);
          return 0.25;
        });
    assertThat(delays).isNotEmpty().allSatisfy(delay -> assertThat(delay).isBetween(0.2, 0.24));
  }

  @Test
  void videoAloneIsSmoothedOnlyWhileItIsUneven() {
    var video = new VideoPlayout(talk.sync);
    assertThat(film(video, 2, () -> 0.04).getMax()).isCloseTo(40, within(0.1));
    film(video, 2, () -> 0.04 + 0.03 * random.nextDouble());
    DoubleSummaryStatistics uneven = film(video, 4, () -> 0.04 + 0.03 * random.nextDouble());
    assertThat(uneven.getMax() - uneven.getMin()).isLessThan(16);
    assertThat(uneven.getMax()).isLessThanOrEqualTo(70);
    film(video, 2, () -> 0.04);
    assertThat(film(video, 1, () -> 0.04).getMax()).isCloseTo(40, within(0.1));
  }

  @ParameterizedTest
  @CsvSource({"10, 90, 20", "100, 40, 70"})
  void framesAreHeldForRepairsOnlyWhereThoseAreCommon(
      int framesPerRepair, double held, double jump) {
    var video = new VideoPlayout(talk.sync);
    var frames = new AtomicInteger();
    // A repaired frame is 70 ms late, and the one behind it 35.
    DoubleSupplier delay =
        () -> 0.04 + 0.035 * Math.max(0, 2 - frames.getAndIncrement() % framesPerRepair);
    film(video, 5, delay);
    DoubleSummaryStatistics shown = film(video, 8, delay);
    assertThat(shown.getMin()).isCloseTo(held, within(0.1));
    assertThat(shown.getMax() - shown.getMin()).isCloseTo(jump, within(0.1));
  }
}
