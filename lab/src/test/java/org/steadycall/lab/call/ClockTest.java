package org.steadycall.lab.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.DoubleSummaryStatistics;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Execution(ExecutionMode.CONCURRENT)
class ClockTest {
  private final VirtualCall call = new VirtualCall(mbps(2), millis(25));

  @ParameterizedTest
  @CsvSource({
    "3600, 100, false",
    "-3600, -100, false",
    "3600, 100, true",
    "-3600, -100, true",
    "1e9, 0, false"
  })
  void delayIsRightDespiteOffsetAndDriftWhileTheQueueStands(
      double offset, double ppm, boolean bothWays) {
    call.far.clockError = seconds(offset);
    call.far.drift = ppm / 1e6;
    call.far.filming = bothWays;
    call.near.setThreshold(100);
    call.far.setThreshold(100);
    call.run(600);

    double worst = call.last(599, call.near.clockErrorMillis).getMax();
    System.out.printf(
        "Offset %.0f s, %.0f ppm, both ways %b: worst error %.2f ms%n",
        offset, ppm, bothWays, worst);
    assertThat(worst).isLessThan(3);
    assertThat(call.last(60, call.near.trueDelay).getAverage())
        .isGreaterThan(100)
        .isCloseTo(call.last(60, call.near.reportedDelay).getAverage(), within(3.0));
    assertThat(call.near.stats.threshold()).isEqualTo(millis(100));
  }

  @Test
  void drainingTheQueueCostsTheFramesLittle() {
    // With video one way there is a drain every half minute, and with video both ways every 5 s.
    var seldom = new VirtualCall(mbps(2), millis(25));
    call.far.filming = true;
    Stream.of(call.near, call.far, seldom.near).forEach(end -> end.setThreshold(160));
    DoubleSummaryStatistics frames = call.run(200).last(180, call.far.shown);
    DoubleSummaryStatistics control = seldom.run(200).last(180, seldom.far.shown);
    assertThat(frames.getCount()).isCloseTo(180 * 30, within(3L));
    // The queue on the way back lengthens the round trip, and so the law's own delay by 17 ms.
    assertThat(frames.getAverage() - control.getAverage()).isLessThan(17 + 5);
    assertThat(frames.getMax() - frames.getAverage()).isLessThan(60);
  }

  @Test
  void theAutomaticThresholdDoesNotCreepUpOnItsOwnQueue() {
    assertThat(call.run(900).last(60, call.near.trueDelay).getAverage()).isLessThan(60);
  }

  @ParameterizedTest
  @CsvSource({"false, 20", "true, 0"})
  void onlyServersAtBothEndsRevealAnAsymmetricPath(boolean farHasServer, double errorMillis) {
    call.near.extraDelay = millis(40);
    call.near.clockFromServer = true;
    call.far.clockFromServer = farHasServer;
    assertThat(call.run(30).last(10, call.near.clockErrorMillis).getAverage())
        .isCloseTo(errorMillis, within(1.0));
  }
}
