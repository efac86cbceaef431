package org.steadycall.congestion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

class LawTest {
  private static final Parameters PAPER =
      Parameters.defaults().withProfile(Profile.PAPER).withThreshold(Threshold.of(millis(100)));

  private static Feedback path(double delay, double back, double sent, double received) {
    return new Feedback(
        millis(delay), millis(25), millis(delay + back), kbps(sent), kbps(received), 0);
  }

  private static double step(Parameters parameters, double rate, Feedback path) {
    return new Controller(parameters, kbps(rate)).onFeedback(path, Timestamp.ZERO).toKbps();
  }

  @Test
  void anEmptyPathAddsEightKilobitsAStep() {
    assertThat(step(PAPER, 1000, path(25, 25, 1000, 1000))).isCloseTo(1008, within(1e-9));
  }

  @Test
  void allThreeTermsMatchASumByHand() {
    // 1000 · (1 + 0.4 · (20/1000 − 0.1 · 50/200 − 100/800))
    assertThat(step(PAPER, 1000, path(150, 50, 900, 800))).isCloseTo(948, within(1e-9));
  }

  @Test
  void theTermsOfTheLastStepCanBeRead() {
    var controller = new Controller(PAPER, kbps(1000));
    assertThat(controller.terms()).isEmpty();
    controller.onFeedback(path(150, 50, 900, 800), Timestamp.ZERO);
    assertThat(controller.terms()).contains(new Terms(0.02, 0.025, 0.125, millis(140)));
  }

  @Property(seed = "1")
  void theRateStandsStillAtThePublishedEquilibrium(
      @ForAll @IntRange(min = 1200, max = 7000) int rate,
      @ForAll @IntRange(min = 25, max = 250) int threshold,
      @ForAll @IntRange(min = 5, max = 50) int weight,
      @ForAll @DoubleRange(min = 0.05, max = 0.2) double beta,
      @ForAll @IntRange(min = 1, max = 200) int back) {
    double r = weight / (beta * rate);
    double delay = (threshold + r * back) / (1 - r);
    var parameters =
        PAPER
            .withThreshold(Threshold.of(millis(threshold)))
            .withWeight(kbps(weight))
            .withBeta(beta);
    assertThat(step(parameters, rate, path(delay, back, rate, rate))).isCloseTo(rate, within(1e-3));
  }

  @Test
  void delayAloneNeverPushesTheRateUnderWeightOverBeta() {
    var controller = new Controller(PAPER, kbps(2000));
    for (int i = 0; i < 1000; i++) {
      controller.onFeedback(path(5000, 25, 500, 500), Timestamp.ZERO);
    }
    assertThat(controller.rate().toKbps()).isBetween(200.0, 210.0);
  }

  @Test
  void smoothingMixesTheReceivedRateWithTheLastOne() {
    var controller = new Controller(PAPER.withSmoothing(0.5), kbps(1000));
    controller.onFeedback(path(25, 25, 1000, 1000), Timestamp.ZERO);
    controller.onFeedback(path(25, 25, 1000, 600), Timestamp.ZERO);
    assertThat(controller.rate().toKbps()).isCloseTo(1008 + 8 - 1008 * 0.4 * 0.25, within(1e-9));
  }

  @Test
  void theThresholdIsNeverUnderThePathsLeastDelay() {
    var controller = new Controller(PAPER.withThreshold(Threshold.of(millis(5))), kbps(1000));
    controller.onFeedback(path(25, 25, 1000, 1000), Timestamp.ZERO);
    assertThat(controller.threshold()).isEqualTo(millis(25));
    assertThat(controller.rate()).isGreaterThan(kbps(1000));
  }

  @Test
  void newParametersActAtOnce() {
    var controller = new Controller(PAPER, kbps(1000));
    controller.configure(
        PAPER.withThreshold(Threshold.of(millis(60))).withRateLimits(kbps(50), kbps(700)));
    assertThat(controller.threshold()).isEqualTo(millis(60));
    assertThat(controller.rate()).isEqualTo(kbps(700));
  }

  @Test
  void parametersOutsideThePapersRangesAreRefusedByName() {
    assertThatThrownBy(() -> Threshold.of(millis(251)))
        .hasMessage("The threshold, in ms, must be from 5 to 250, not 251.");
    assertThatThrownBy(() -> PAPER.withBeta(Double.NaN))
        .hasMessage("Beta must be from 0.05 to 0.2, not NaN.");
    assertThatThrownBy(() -> PAPER.withWeight(kbps(4))).hasMessageContaining("weight");
    assertThatThrownBy(() -> PAPER.withGain(0.5)).hasMessageContaining("gain");
    assertThatThrownBy(() -> PAPER.withSmoothing(1)).hasMessageContaining("smoothing");
    assertThatThrownBy(() -> PAPER.withRateLimits(kbps(500), kbps(400)))
        .hasMessageContaining("highest");
  }

  @Property(seed = "1")
  void absurdFeedbackCannotTakeTheRateOutsideItsLimits(
      @ForAll Profile profile,
      @ForAll long delay,
      @ForAll long roundTrip,
      @ForAll int sent,
      @ForAll int received) {
    var controller = new Controller(PAPER.withProfile(profile), kbps(1000));
    var absurd =
        new Feedback(
            new TimeDelta(delay),
            millis(1),
            new TimeDelta(roundTrip),
            kbps(sent),
            kbps(received),
            0);
    for (int i = 0; i < 3; i++) {
      assertThat(controller.onFeedback(absurd, Timestamp.ZERO)).isBetween(kbps(50), kbps(8000));
    }
  }
}
