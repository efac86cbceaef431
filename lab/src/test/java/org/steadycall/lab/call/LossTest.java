package org.steadycall.lab.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.sim.Scenario.scenario;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.congestion.Parameters;
import org.steadycall.lab.link.Loss;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.sim.Span;
import org.steadycall.transport.rtp.feedback.FeedbackMode;

@Execution(ExecutionMode.CONCURRENT)
class LossTest {
  /** A gap between frames that a viewer takes for a freeze. */
  private static final double FREEZE_MILLIS = 183;

  private static VirtualCall lossy(double delay, boolean hasFec) {
    var call = new VirtualCall(mbps(2), millis(delay));
    call.near.hasFec = call.far.hasFec = hasFec;
    // A fixed rate, so that only the repair differs.
    call.near.parameters = call.near.parameters.withRateLimits(kbps(1500), kbps(1500));
    call.near.setLoss(0.03);
    return call.run(125);
  }

  @Test
  void onALongPathFecKeepsThePictureMoving() {
    VirtualCall without = lossy(100, false);
    VirtualCall with = lossy(100, true);
    assertThat(without.shareInGaps(120, without.far.shown, FREEZE_MILLIS)).isGreaterThan(0.15);
    assertThat(with.shareInGaps(120, with.far.shown, FREEZE_MILLIS)).isLessThan(0.08);
    assertThat(with.far.keyframesShown).isOne();
  }

  @ParameterizedTest
  @CsvSource({
    "1500, 125, 0.01, 2",
    "2500, 125, 0.01, 2",
    "700, 100, 0.02, 1.5",
    "3500, 150, 0.005, 3",
    "2000, 90, 0.03, 1"
  })
  void acrossAnOceanBurstsOfLossSeldomFreezeThePicture(
      double rate, double delay, double loss, double burst) {
    var call = new VirtualCall(link(kbps(rate), millis(delay)).withLoss(new Loss(loss, burst)));
    call.near.speaking = true;
    call.run(125);

    assertThat(call.shareInGaps(120, call.far.shown, FREEZE_MILLIS)).isLessThan(0.02);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.03})
  void chanceLossesAmongTheFirstPacketsDoNotHoldTheRateDown(double loss) {
    Scenario call =
        scenario("", seconds(3))
            .over(link(mbps(2), millis(40)).withLoss(Loss.random(loss)))
            .with(new CallTrace().flow(Parameters.defaults(), false));
    for (long seed = 1; seed <= 20; seed++) {
      assertThat(call.run(seed).flow(0).in(Span.between(2, 3)).kbps())
          .as("seed %d", seed)
          .isGreaterThan(1400);
    }
  }

  @Test
  void onAPathOfUsualLengthHardlyAnythingFreezes() {
    VirtualCall call = lossy(40, true);
    assertThat(call.shareInGaps(120, call.far.shown, FREEZE_MILLIS)).isLessThan(0.002);
    assertThat(call.near.sentKbps(120)).isLessThanOrEqualTo(1500);
  }

  @ParameterizedTest
  @ValueSource(ints = {27, 32})
  void aBrowserOnALossyPathSeldomWaitsForASecondRetransmission(int delay) {
    var call = new VirtualCall(kbps(4500), millis(delay));
    call.near.feedbackMode = call.far.feedbackMode = FeedbackMode.TRANSPORT_WIDE;
    call.near.setLoss(0.08);
    call.run(65);
    assertThat(call.shareInGaps(60, call.far.shown, FREEZE_MILLIS)).isLessThan(0.01);
  }
}
