package org.steadycall.transport.rtp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.congestion.Feedback;
import org.steadycall.congestion.units.Timestamp;

class CircuitBreakersTest {
  @ParameterizedTest
  @CsvSource({"0, true", "50, false"})
  void reportsOfNothingReceivedDoNotKeepACallAlive(double received, boolean trips) {
    var breakers = new CircuitBreakers();
    var path = new Feedback(millis(50), millis(25), millis(75), kbps(50), kbps(received), 0);
    for (int second = 0; second < 20; second++) {
      breakers.onSent(Timestamp.ZERO.plus(seconds(second)));
      breakers.onFeedback(path, kbps(50), Timestamp.ZERO.plus(seconds(second)));
    }
    assertThat(breakers.nobodyReceives()).isEqualTo(trips);
  }

  @Test
  void aRateFarOverTcpsIsCappedOnceItHasLasted() {
    var breakers = new CircuitBreakers();
    var path = new Feedback(millis(200), millis(50), millis(400), mbps(4), mbps(2), 0.375);
    breakers.onFeedback(path, mbps(4), Timestamp.ZERO);
    breakers.onFeedback(path, mbps(4), Timestamp.ZERO.plus(seconds(14)));
    assertThat(breakers.ceiling()).isEmpty();
    breakers.onFeedback(path, mbps(4), Timestamp.ZERO.plus(seconds(16)));
    assertThat(breakers.ceiling().orElseThrow().toKbps()).isCloseTo(480, within(1.0));
  }
}
