package org.steadycall.lab.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.congestion.Profile;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.link.Steps;
import org.steadycall.transport.rtp.feedback.FeedbackMode;

class RateTest {
  private final VirtualCall call = new VirtualCall(mbps(2), millis(25));

  /** Where the law puts the delay on this link: r = h/(βx) = 0.1, and 25 ms back. */
  private static double equilibrium(double threshold) {
    return (threshold + 0.1 * 25) / 0.9;
  }

  @ParameterizedTest
  @CsvSource({"PAPER, 60", "PAPER, 100", "PAPER, 160", "TUNED, 60", "TUNED, 100", "TUNED, 160"})
  void theDelaySettlesWhereTheLawSays(Profile profile, int threshold) {
    call.near.parameters = call.near.parameters.withProfile(profile);
    call.near.setThreshold(threshold);
    call.run(60);
    assertThat(call.last(20, call.near.trueDelay).getAverage())
        .isCloseTo(equilibrium(threshold), within(6.0));
    assertThat(call.near.sentKbps(20)).isCloseTo(2000, withinPercentage(1));
    assertThat(call.far.keyframesShown).isOne();
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 100, 160})
  void aFixedThresholdGovernsACallWithVoice(int threshold) {
    call.near.speaking = call.far.speaking = true;
    call.near.setThreshold(threshold);
    double delay = call.run(60).last(30, call.near.trueDelay).getAverage();

    System.out.printf(
        "Threshold %d ms with voice: %.1f ms, equilibrium %.1f%n",
        threshold, delay, equilibrium(threshold));
    assertThat(delay).isCloseTo(equilibrium(threshold), within(15.0));
    assertThat(call.countInLast(30, call.far.heard)).isCloseTo(30 * 50, within(2L));
  }

  @ParameterizedTest
  @CsvSource({"60, 160", "160, 60", "100, 60", "60, 100"})
  void aThresholdMovedInMidCallIsReachedWithinFiveSeconds(int from, int to) {
    call.near.setThreshold(from);
    call.run(20).near.setThreshold(to);
    call.run(5);
    assertThat(call.last(1, call.near.trueDelay).getAverage())
        .isCloseTo(equilibrium(to), within(15.0));
  }

  @ParameterizedTest
  @CsvSource({"1000, 15, 900", "2500, 15, 1700", "8000, 15, 3200", "8000, 60, 2500"})
  void jitterThatBeginsInMidCallIsSoonToldFromAQueue(int capacity, int delay, int least) {
    var jittery = new VirtualCall(kbps(capacity), millis(delay));
    jittery.near.speaking = true;
    jittery.run(20).near.link.change(spec -> spec.withJitter(millis(20)));
    assertThat(jittery.run(30).near.sentKbps(20)).isGreaterThan(least);
  }

  @Test
  void aThresholdUnderThePathsDelayStillUsesTheLink() {
    var far = new VirtualCall(mbps(2), millis(100));
    far.near.setThreshold(5);
    far.run(60);
    assertThat(far.near.stats.threshold().toMillis()).isCloseTo(100, within(1.0));
    assertThat(far.near.sentKbps(20)).isGreaterThan(1900);
  }

  @Test
  void theRateFollowsTheLinkDownAndUp() {
    assertThat(call.run(3).near.sentKbps(1)).isGreaterThan(1600);
    call.run(10).near.setCapacity(kbps(500));
    assertThat(call.run(5).near.sentKbps(2)).isCloseTo(500, withinPercentage(15));
    call.near.setCapacity(kbps(2500));
    assertThat(call.run(20).near.sentKbps(2)).isCloseTo(2500, withinPercentage(8));
  }

  @Test
  void theHighestRateCountsEveryByte() {
    call.near.parameters = call.near.parameters.withRateLimits(kbps(50), kbps(600));
    call.far.filming = true;
    call.near.setLoss(0.01);
    assertThat(call.run(30).near.sentKbps(20)).isBetween(540.0, 600.0);
  }

  @Test
  void motionAfterAMinuteOfStillnessBringsNoBurstOfDelay() {
    call.run(10).near.appetite = kbps(30);
    assertThat(call.run(60).near.stats.target()).isLessThan(kbps(2400));
    call.near.appetite = mbps(100);
    assertThat(call.run(10).last(10, call.near.trueDelay).getMax()).isLessThan(100);
  }

  @Test
  void anOutageQueuesLittleAndVideoReturns() {
    call.run(10).near.setLoss(1);
    assertThat(call.run(4).near.sentKbps(3)).isLessThan(200);
    call.near.setLoss(0);
    assertThat(call.run(3).last(1, call.far.shown).getCount()).isGreaterThan(27);
  }

  /** A call whose link carries {@code meanwhile} for a time, and keeps all else in its buffer. */
  private static VirtualCall afterOutage(DataRate meanwhile, double length) {
    var call = new VirtualCall(link(mbps(2.5), millis(25)).withBuffer(250));
    call.near.speaking = true;
    Steps capacity =
        new Steps(
            List.of(
                new Steps.Step(TimeDelta.ZERO, mbps(2.5)),
                new Steps.Step(seconds(10), meanwhile),
                new Steps.Step(seconds(10 + length), mbps(2.5))));
    call.near.link.change(spec -> spec.withCapacity(capacity));
    return call.run(10 + length);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2.5, 4})
  void theRateIsBackHalfASecondAfterAnOutageThatQueued(double length) {
    VirtualCall back = afterOutage(DataRate.ZERO, length).run(1);
    assertThat(back.near.sentKbps(0.5)).isGreaterThan(1800);
  }

  @Test
  void aQueueThatHasDrainedDoesNotPullTheRateDown() {
    VirtualCall back = afterOutage(kbps(30), 4).run(3);
    assertThat(back.last(2, back.near.targetKbps).getMin()).isGreaterThan(1000);
  }

  @Test
  void videoReturnsByItselfAfterHeavyLoss() {
    call.near.setLoss(0.2);
    call.far.setLoss(0.2);
    call.run(20).near.setLoss(0);
    call.far.setLoss(0);
    assertThat(call.run(25).near.sentKbps(2)).isGreaterThan(1800);
    assertThat(call.last(2, call.far.shown).getCount()).isGreaterThan(58);
  }

  @Test
  void lightLossIsRepairedWithNoKeyframeAndNoFrameMissed() {
    call.run(2).near.setLoss(0.03);
    assertThat(call.run(30).last(30, call.far.shown).getCount()).isCloseTo(900, within(8L));
    assertThat(call.far.keyframesShown).isOne();
  }

  @Test
  void aLostFirstKeyframeIsAskedForAgain() {
    call.near.setLoss(1);
    call.run(0.2).near.setLoss(0);
    assertThat(call.run(2).last(1, call.far.shown).getCount()).isGreaterThan(28);
    assertThat(call.far.keyframesShown).isOne();
  }

  @Test
  void aPeerWithNoStampsIsServedFromItsReceiverReports() {
    call.near.feedbackMode = call.far.feedbackMode = FeedbackMode.NONE;
    assertThat(call.run(90).near.sentKbps(30)).isBetween(1200.0, 2100.0);
    call.near.setCapacity(kbps(500));
    assertThat(call.run(30).near.sentKbps(10)).isLessThan(550);
  }
}
