package org.steadycall.congestion.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

class BaseDelayEstimatorTest {
  private final BaseDelayEstimator estimator = new BaseDelayEstimator();
  private Timestamp now = Timestamp.ZERO;

  /** The lowest delay in ms, as a function of the seconds since this began. */
  private void feed(double seconds, DoubleUnaryOperator lowest) {
    for (int tick = 1; tick <= Math.round(seconds * 20); tick++) {
      now = now.plus(millis(50));
      estimator.onPacket(millis(lowest.applyAsDouble(tick / 20.0)), now);
      estimator.add(millis(lowest.applyAsDouble(tick / 20.0)), now);
    }
  }

  @Test
  void aQueueStandsFromTheLastPacketThatMetNone() {
    feed(2, second -> 1);
    assertThat(estimator.keepsEmptying()).isTrue();
    feed(1, second -> 40);
    assertThat(estimator.standingFor()).isEqualTo(seconds(1));
    assertThat(estimator.standingQueue()).isEqualTo(millis(40));
    assertThat(estimator.keepsEmptying()).isFalse();
  }

  @Test
  void aJumpToALevelDelayLooksLikeALongerRoute() {
    feed(2, second -> 0);
    feed(1.6, second -> 50);
    assertThat(estimator.looksLikeLongerRoute(false)).isTrue();
    estimator.rebase();
    assertThat(estimator.rise()).isEqualTo(millis(50));
    assertThat(estimator.standingFor()).isEqualTo(TimeDelta.ZERO);
  }

  @Test
  void aQueueThatGrewToItsLevelDoesNot() {
    feed(2, second -> 25 * second);
    feed(1.6, second -> 50);
    assertThat(estimator.looksLikeLongerRoute(false)).isFalse();
  }

  @Test
  void onePacketOnAShorterRouteUndoesTheRise() {
    feed(2, second -> 50);
    estimator.rebase();
    feed(0.05, second -> 10);
    assertThat(estimator.rise()).isEqualTo(millis(10));
  }

  @Test
  void afterALossAJumpThatWasSeenStillCounts() {
    feed(2, second -> 0);
    feed(1.6, second -> 50);
    assertThat(estimator.looksLikeLongerRoute(true)).isTrue();
  }

  @Test
  void afterALossADelayThatFellToItsLevelMustStayThereForLonger() {
    feed(5, second -> 130);
    feed(1.6, second -> 20);
    assertThat(estimator.looksLikeLongerRoute(false)).isTrue();
    assertThat(estimator.looksLikeLongerRoute(true)).isFalse();
    feed(1.5, second -> 20);
    assertThat(estimator.looksLikeLongerRoute(true)).isTrue();
  }
}
