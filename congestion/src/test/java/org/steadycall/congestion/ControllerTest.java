package org.steadycall.congestion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.congestion.sender.SenderLoad;
import org.steadycall.congestion.sender.State;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.Timestamp;

/** The tuned controller as a library, given reports alone. */
class ControllerTest {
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
    DataRate link = controller.rate().times(0.9);
    assertThat(report(130, controller.rate(), link, 0)).isEqualTo(link);
  }

  @Test
  void theRateClimbsBackFromItsFloorThoughControlMessagesTakeHalfOfIt() {
    controller = new Controller(TUNED, kbps(2000));
    allArrives(100);
    report(3000, kbps(2000), kbps(5), 0);
    assertThat(report(3000, kbps(2000), kbps(5), 0)).isEqualTo(kbps(50));
    for (int i = 0; i < 40; i++) {
      DataRate video = controller.rate().minus(kbps(25));
      report(25, video, video, 0);
    }
    assertThat(controller.rate()).isGreaterThan(kbps(1500));
  }

  @Test
  void atTheFirstHintOfAQueueTheStartStaysNearWhatArrives() {
    allArrives(25);
    allArrives(25);
    assertThat(report(40, kbps(1400), kbps(1200), 0)).isBetween(kbps(1200), kbps(1450));
  }

  @Test
  void aFramesOwnCrossingDoesNotEndTheStart() {
    controller = new Controller(Parameters.defaults(), kbps(500));
    report(27, kbps(75), kbps(75), 0);
    allArrives(30);
    for (int i = 0; i < 4; i++) {
      allArrives(27);
    }
    assertThat(controller.rate()).isGreaterThan(kbps(1500));
  }

  @Test
  void afterAnOutageTheLinkIsFoundAsFastAsAtTheStart() {
    allArrives(25);
    report(3000, kbps(800), kbps(5), 0);
    assertThat(report(3000, kbps(800), kbps(5), 0)).isEqualTo(kbps(50));
    for (int i = 0; i < 9; i++) {
      allArrives(25);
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
  void aDropToAQuarterIsFollowedAtOnce() {
    controller = new Controller(TUNED, kbps(2400));
    assertThat(report(250, kbps(2400), kbps(600), 0.3)).isBetween(kbps(400), kbps(600));
  }

  @Test
  void roomUnderTheThresholdSpeedsGrowthExceptAfterALoss() {
    allArrives(25);
    allArrives(70);
    DataRate before = controller.rate();
    assertThat(allArrives(50).minus(before)).isGreaterThan(kbps(12));
    report(50, controller.rate(), controller.rate(), 0.01);
    before = controller.rate();
    assertThat(allArrives(50).minus(before).toKbps()).isBetween(1.0, 8.0);
  }

  @Test
  void aPathThatShowsNoQueueIsClimbedEverFaster() {
    controller.configure(Parameters.defaults());
    allArrives(25);
    allArrives(70);
    var rates = new ArrayList<DataRate>();
    for (int i = 0; i < 15; i++) {
      allArrives(25);
      if (i % 7 == 0) {
        rates.add(controller.rate());
      }
    }
    assertThat(rates.get(2).dividedBy(rates.get(1)))
        .isGreaterThan(1.2 * rates.get(1).dividedBy(rates.get(0)));
  }

  @ParameterizedTest
  @CsvSource({"25, 0.03, 1900, 2000", "25, 0.3, 50, 300", "110, 0.03, 50, 900"})
  void onlyLightLossWithNoQueueIsPutDownToChance(double delay, double loss, int low, int high) {
    controller = new Controller(TUNED.withRateLimits(kbps(50), kbps(2000)), kbps(2000));
    for (int i = 0; i < 400; i++) {
      report(delay, controller.rate(), controller.rate().times(1 - loss), loss);
    }
    assertThat(controller.rate()).isBetween(kbps(low), kbps(high));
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
  @CsvSource({"TUNED, 1650, 2000", "PAPER, 900, 1100"})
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
  void framesShrinkWhileMoreIsInFlightThanThePathExplains() {
    controller.configure(Parameters.defaults());
    allArrives(25);
    DataRate rate = allArrives(60);

    assertThat(controller.usableRate(rate.over(millis(60)), now)).isEqualTo(rate);
    assertThat(controller.usableRate(rate.over(millis(150)), now)).isEqualTo(rate.times(0.25));
    // The next report is not due yet, so as much again may have gone out since the last.
    assertThat(controller.usableRate(rate.over(millis(150)), now.plus(millis(80)))).isEqualTo(rate);
    // It is long overdue.
    assertThat(controller.usableRate(rate.over(millis(250)), now.plus(millis(500))))
        .isEqualTo(rate.times(0.25));
  }

  @Test
  void aQueueThatStandsIsProbedAndAnEmptyOneIsNot() {
    controller.configure(Parameters.defaults());
    assertThat(statesOver(200, 25)).doesNotContain(State.PROBE);
    assertThat(statesOver(200, 45)).contains(State.PROBE);
  }

  /** The step that docs/controller.md works through. */
  @Test
  void theWorkedStep() {
    controller = new Controller(TUNED, kbps(2000));
    for (int i = 0; i < 5; i++) {
      allArrives((100 + 0.1 * 25) / 0.9);
    }
    assertThat(report(125, kbps(2000), kbps(1900), 0).toKbps()).isCloseTo(1954.7, within(0.1));
    assertThat(controller.decide(SenderLoad.IDLE, now).state()).isEqualTo(State.STEADY);
  }

  private List<State> statesOver(int reports, double delay) {
    var states = new ArrayList<State>();
    for (int i = 0; i < reports; i++) {
      allArrives(delay);
      states.add(controller.decide(SenderLoad.IDLE, now).state());
    }
    return states;
  }

  @Test
  void theAutomaticThresholdSitsAboveTheLeastDelayAndRisesWithJitter() {
    controller.configure(Parameters.defaults());
    allArrives(30);
    assertThat(controller.threshold()).isEqualTo(millis(30));
    for (int i = 0; i < 100; i++) {
      allArrives(30 + 10 * (i % 2));
    }
    assertThat(controller.threshold().toMillis()).isCloseTo(38.5, within(0.4));
  }
}
