package org.steadycall.congestion.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.congestion.law.PathReport;
import org.steadycall.congestion.units.TimeDelta;

class JitterEstimatorTest {
  @ParameterizedTest
  @CsvSource({"0, 0, 3", "5, 0, 5", "5, 10, 13.5", "5, 200, 40"})
  void theMarginIsTheLowestQueueAndMostOfTheJitterWithinBounds(
      double floor, double swing, double margin) {
    var estimator = new JitterEstimator();
    for (int report = 0; report < 400; report++) {
      estimator.add(queued(floor + swing * (report % 2)), false);
    }
    assertThat(estimator.margin().toMillis()).isCloseTo(margin, within(0.4));
  }

  @ParameterizedTest
  @CsvSource({"true, 20", "false, 3"})
  void aLastingRiseIsLearntQuicklyOnlyIfItIsJitter(boolean isJitter, double margin) {
    var estimator = new JitterEstimator();
    estimator.add(queued(0), isJitter);
    for (int report = 0; report < 100; report++) {
      estimator.add(queued(20), isJitter);
    }
    assertThat(estimator.margin().toMillis()).isCloseTo(margin, within(0.4));
  }

  private static PathReport queued(double queue) {
    TimeDelta delay = millis(25 + queue);
    return new PathReport(delay, millis(25), delay.plus(millis(25)), mbps(1), mbps(1), 0);
  }
}
