package org.steadycall.congestion.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

class OffsetEstimatorTest {
  private final Random noise = new Random(1);
  private OffsetEstimator estimator;
  private DoubleUnaryOperator offsetSeconds;

  /** Five exchanges a second, with each direction's delay in ms by the second; the worst error. */
  private double worstErrorMillis(int seconds, DoubleUnaryOperator out, DoubleUnaryOperator back) {
    double worst = 0;
    for (int i = 0; i < seconds * 5; i++) {
      double t = i / 5.0;
      double there = t + (out.applyAsDouble(t) + noise.nextDouble()) / 1000;
      double home = there + (back.applyAsDouble(t) + noise.nextDouble()) / 1000;
      Timestamp peers = at(there + offsetSeconds.applyAsDouble(there));
      var exchange = new Exchange(at(t), peers, peers, at(home));
      if (estimator == null) {
        estimator = new OffsetEstimator(exchange);
      } else {
        estimator.add(exchange);
      }
      double error = estimator.offsetAt(at(home)).toSeconds() - offsetSeconds.applyAsDouble(home);
      worst = Math.max(worst, Math.abs(error) * 1000);
    }
    return worst;
  }

  private static Timestamp at(double seconds) {
    return Timestamp.ZERO.plus(TimeDelta.seconds(seconds));
  }

  private double queuedAfter(double start, double t) {
    return t < start ? 25 : 100 + 20 * noise.nextDouble();
  }

  @ParameterizedTest
  @ValueSource(doubles = {-100e-6, 0, 100e-6})
  void anHourOfDriftIsFollowedWhileOneDirectionStaysQueued(double drift) {
    offsetSeconds = t -> 3600 + drift * t;
    assertThat(worstErrorMillis(3600, t -> queuedAfter(1, t), t -> 25)).isLessThan(1.5);
    assertThat(estimator.drift()).isCloseTo(drift, within(5e-6));
  }

  @Test
  void itCoastsOnTheDriftWhileBothDirectionsAreQueued() {
    offsetSeconds = t -> -3600 + 100e-6 * t;
    assertThat(worstErrorMillis(160, t -> queuedAfter(60, t), t -> queuedAfter(60, t)))
        .isLessThan(1.5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.2, 0.4, 0.8})
  void aQueueThatGrowsSlowlyIsNotTakenForDrift(double millisPerSecond) {
    offsetSeconds = t -> 0;
    assertThat(worstErrorMillis(60, t -> 25 + millisPerSecond * t, t -> 25 + noise.nextDouble()))
        .isLessThan(1.5);
  }

  @Test
  void aDriftThatChangesIsFollowed() {
    offsetSeconds = t -> 100e-6 * Math.abs(t - 300);
    assertThat(worstErrorMillis(600, t -> 25, t -> queuedAfter(1, t))).isLessThan(1.5);
  }

  @Test
  void aQueueAtTheStartIsForgottenOnceItEmpties() {
    offsetSeconds = t -> 5;
    worstErrorMillis(10, t -> t < 5 ? 125 : 25, t -> 25);
    assertThat(estimator.offsetAt(at(10)).toMillis()).isCloseTo(5000, within(1.0));
  }

  @Test
  void anAsymmetricPathPutsItWrongByHalfTheDifference() {
    offsetSeconds = t -> 0;
    worstErrorMillis(10, t -> 40, t -> 10);
    assertThat(estimator.offsetAt(at(10)).toMillis()).isCloseTo(15, within(1.0));
    assertThat(estimator.uncertainty()).isGreaterThan(millis(15));
  }

  @Test
  void aLongerRouteRaisesTheLeastDelayAndLeavesTheOffset() {
    offsetSeconds = t -> 100e-6 * t;
    DoubleUnaryOperator route = t -> t < 60 ? 25 : 80;
    assertThat(worstErrorMillis(300, route, route)).isLessThan(2);
    assertThat(estimator.baseOutboundDelay().toMillis()).isCloseTo(80, within(2.0));
  }

  @Test
  void aClockThatPausedIsFoundAgain() {
    offsetSeconds = t -> t < 20.5 ? 0 : -4;
    worstErrorMillis(25, t -> 25, t -> 25);
    assertThat(estimator.offsetAt(at(25)).toMillis()).isCloseTo(-4000, within(1.5));
  }
}
