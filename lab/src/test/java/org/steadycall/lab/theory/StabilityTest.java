package org.steadycall.lab.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.junit.jupiter.api.Test;
import org.steadycall.congestion.Parameters;

class StabilityTest {
  private static final Parameters LAW = Parameters.defaults();

  /** With h/x = β/(1 + η), the zero cancels the pole, and the margin is exactly π/2η. */
  @Test
  void theMarginOfABareIntegratorIsKnown() {
    assertThat(
            Stability.of(Equilibrium.lawOf(LAW), kbps(20 * 1.4 / 0.1), millis(200), 1).gainMargin())
        .isCloseTo(Math.PI / 2 / 0.4, within(1e-9));
  }

  @Test
  void theUsualValuesAreComfortable() {
    assertThat(Stability.of(Equilibrium.lawOf(LAW), mbps(2), millis(140), 1).isComfortable())
        .isTrue();
  }

  @Test
  void eachBottleneckTakesItsPartOfTheMargin() {
    assertThat(Stability.of(Equilibrium.lawOf(LAW), mbps(2), millis(140), 3).holds()).isTrue();
    assertThat(Stability.of(Equilibrium.lawOf(LAW), mbps(2), millis(140), 3).isComfortable())
        .isFalse();
    assertThat(Stability.of(Equilibrium.lawOf(LAW), mbps(2), millis(140), 4).holds()).isFalse();
  }

  @Test
  void aVeryLongPathNeedsALowerGain() {
    assertThat(Stability.of(Equilibrium.lawOf(LAW), mbps(2), seconds(2.5), 1).holds()).isFalse();
    assertThat(
            Stability.of(Equilibrium.lawOf(LAW.withGain(0.1)), mbps(2), seconds(2.5), 1)
                .isComfortable())
        .isTrue();
  }

  @Test
  void aLinkUnderTheFloorHasNoEquilibrium() {
    assertThat(
            Stability.of(Equilibrium.lawOf(LAW.withWeight(kbps(50))), kbps(400), millis(140), 1)
                .holds())
        .isFalse();
  }
}
