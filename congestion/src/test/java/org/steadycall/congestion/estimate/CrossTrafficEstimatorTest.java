package org.steadycall.congestion.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.congestion.law.PathReport;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

class CrossTrafficEstimatorTest {
  private final CrossTrafficEstimator estimator = new CrossTrafficEstimator();
  private final BaseDelayEstimator base = new BaseDelayEstimator();
  private Timestamp now = Timestamp.ZERO;

  CrossTrafficEstimatorTest() {
    base.add(TimeDelta.ZERO, now);
  }

  private void run(double seconds, double ours, double capacity, double queue) {
    for (int tick = 0; tick < seconds * 10; tick++) {
      now = now.plus(millis(100));
      base.add(millis(queue), now);
      estimator.add(
          new PathReport(
              millis(25 + queue), millis(25), millis(50 + queue), kbps(ours), kbps(ours), 0),
          kbps(capacity),
          millis(100));
    }
  }

  private void failProbes(int count) {
    for (int probe = 0; probe < count; probe++) {
      estimator.onProbeFailed(base, millis(25));
    }
  }

  @Test
  void aLongQueueThatOutlastsTwoProbesIsACompetitors() {
    run(3, 400, 3000, 200);
    failProbes(1);
    assertThat(estimator.hasCompetitor()).isFalse();
    failProbes(1);
    assertThat(estimator.hasCompetitor()).isTrue();
    assertThat(estimator.fairShare().toKbps()).isCloseTo(1470, within(1.0));
  }

  @Test
  void aShortQueueNeedsManyFailuresWithNoIdleLinkBetween() {
    for (int round = 1; round <= 50; round++) {
      run(1, 400, 3000, 30);
      failProbes(1);
      if (round % 2 == 0) {
        estimator.onLinkIdle();
      }
    }
    assertThat(estimator.hasCompetitor()).isFalse();
    for (int round = 0; round < 5; round++) {
      run(1, 400, 3000, 30);
      failProbes(1);
      estimator.onProbeEmptiedQueue(false);
    }
    assertThat(estimator.hasCompetitor()).isTrue();
  }

  @Test
  void failuresInQuickSuccessionCountOnce() {
    run(3, 400, 3000, 30);
    failProbes(20);
    assertThat(estimator.suspectsCompetitor()).isTrue();
    assertThat(estimator.hasCompetitor()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"600, true", "1300, false"})
  void overflowsCountOnlyAgainstASmallShare(double ours, boolean competitor) {
    for (int round = 0; round < 10; round++) {
      run(1, ours, 3000, 30);
      estimator.onOverflow();
    }
    assertThat(estimator.hasCompetitor()).isEqualTo(competitor);
  }

  @Test
  void aQueueOnALinkThatWeFillIsOurOwn() {
    run(3, 2900, 3000, 200);
    failProbes(20);
    assertThat(estimator.hasCompetitor()).isFalse();
  }

  @Test
  void aQueueJustAfterACapacityDropIsNobodysDoing() {
    run(3, 1500, 3000, 0);
    run(1.8, 300, 600, 200);
    failProbes(20);
    assertThat(estimator.hasCompetitor()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"3200, 0", "2000, 0", "1000, 14", "500, 28", "50, 42"})
  void theSmallerTheShareTheLargerTheMargin(double ours, double margin) {
    run(1, ours, 3200, 10);
    assertThat(estimator.fairnessMargin().toMillis()).isCloseTo(margin, within(0.01));
  }
}
