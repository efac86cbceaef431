package org.steadycall.congestion.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import org.junit.jupiter.api.Test;
import org.steadycall.congestion.law.PathReport;

class BufferEstimatorTest {
  private final BufferEstimator buffer = new BufferEstimator();

  private boolean report(double queue, boolean overflowed) {
    return buffer.add(
        new PathReport(millis(25 + queue), millis(25), millis(50 + queue), kbps(500), kbps(500), 0),
        overflowed,
        millis(300));
  }

  @Test
  void aMarginIsCutToTheLongestQueueSinceTheFirstOverflow() {
    report(20, false);
    assertThat(buffer.fit(millis(42))).isEqualTo(millis(42));
    report(40, true);
    assertThat(buffer.fit(millis(42))).isEqualTo(millis(12));
    report(100, false);
    assertThat(buffer.fit(millis(42))).isEqualTo(millis(30));
  }

  @Test
  void lossesInARowAreOneOverflowWhichIsForgottenInTime() {
    assertThat(report(40, true)).isTrue();
    assertThat(report(40, true)).isFalse();
    report(10, false);
    assertThat(report(40, true)).isTrue();
    assertThat(buffer.overflowedLately()).isTrue();
    for (int i = 0; i < 27; i++) {
      report(10, false);
    }
    assertThat(buffer.overflowedLately()).isFalse();
  }
}
