package org.steadycall.congestion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.Timestamp;

class TunedTest {
  private static final Parameters TUNED =
      Parameters.defaults().withThreshold(Threshold.of(millis(100)));

  private Controller controller = new Controller(TUNED, kbps(500));
  private Timestamp now = Timestamp.ZERO;

  private DataRate report(double delay, DataRate sent, DataRate received, double loss) {
    now = now.plus(millis(delay + 25));
    return controller.onFeedback(
        new Feedback(millis(delay), millis(25), millis(delay + 25), sent, received, loss), now);
  }

  private DataRate allArrives(double delay) {
    return report(delay, controller.rate(), controller.rate(), 0);
  }

  @Test
  void theStartMultipliesTheRateUntilAQueueShowsAndThenTakesTheLinks() {
    for (int i = 0; i < 6; i++) {
      allArrives(25);
    }
    assertThat(controller.rate()).isGreaterThan(kbps(2500));
    assertThat(report(60, kbps(2100), kbps(2000), 0)).isEqualTo(kbps(2000));
  }

  @Test
  void theRateClimbsBackFromItsFloorThoughControlMessagesTakeHalfOfIt() {
    controller = new Controller(TUNED, kbps(2000));
    allArrives(100);
    assertThat(report(3000, kbps(2000), kbps(5), 0)).isEqualTo(kbps(50));
    for (int i = 0; i < 40; i++) {
      DataRate video = controller.rate().minus(kbps(25));
      report(25, video, video, 0);
    }
    assertThat(controller.rate()).isGreaterThan(kbps(1500));
  }

  @Test
  void aStillPictureDoesNotLetTheRateRunAhead() {
    for (int i = 0; i < 1200; i++) {
      report(25, kbps(40), kbps(40), 0);
    }
    assertThat(controller.rate()).isEqualTo(kbps(500));
  }

  @Test
  void aLinkThatDropsToAQuarterIsStillUsed() {
    controller = new Controller(TUNED, kbps(2400));
    assertThat(report(200, kbps(2400), kbps(600), 0.3)).isBetween(kbps(400), kbps(600));
  }

  @Test
  void roomUnderTheThresholdSpeedsGrowthExceptAfterALoss() {
    allArrives(50);
    DataRate before = controller.rate();
    assertThat(allArrives(50).minus(before)).isGreaterThan(kbps(12));
    report(50, controller.rate(), controller.rate(), 0.01);
    before = controller.rate();
    assertThat(allArrives(50).minus(before).toKbps()).isBetween(1.0, 8.0);
  }

  @Test
  void theSteadyStateIsTheLaws() {
    controller = new Controller(TUNED, kbps(2000));
    for (int i = 0; i < 100; i++) {
      allArrives((100 + 0.1 * 25) / 0.9);
    }
    assertThat(controller.rate().toKbps()).isCloseTo(2000, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"TUNED, 1800, 2000", "PAPER, 900, 1100"})
  void scatterInTheSendingTimesPullsOnlyTheBareLawDown(Profile profile, double low, double high) {
    controller = new Controller(TUNED.withProfile(profile), kbps(2000));
    for (int i = 0; i < 400; i++) {
      // The same bytes arrive in each report, and were sent a tenth slower and faster by turns.
      report((100 + 0.1 * 25) / 0.9, kbps(2000 / (i % 2 == 0 ? 1.1 : 0.9)), kbps(2000), 0);
    }
    assertThat(controller.rate().toKbps()).isBetween(low, high);
  }

  @Test
  void onlyTunedCapsTheBytesInFlight() {
    allArrives(75);
    assertThat(controller.maySend(controller.rate().over(millis(200)))).isTrue();
    assertThat(controller.maySend(controller.rate().over(millis(500)))).isFalse();
    controller.configure(TUNED.withProfile(Profile.PAPER));
    assertThat(controller.maySend(controller.rate().over(seconds(60)))).isTrue();
  }

  @Test
  void theAutomaticThresholdSitsAboveTheLeastDelayAndRisesWithJitter() {
    controller.configure(Parameters.defaults());
    allArrives(30);
    assertThat(controller.threshold()).isEqualTo(millis(37));
    for (int i = 0; i < 100; i++) {
      allArrives(30 + 10 * (i % 2));
    }
    assertThat(controller.threshold().toMillis()).isCloseTo(57, within(1.0));
  }
}
