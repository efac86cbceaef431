package org.steadycall.transport.rtp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.junit.jupiter.api.Test;
import org.steadycall.congestion.Feedback;
import org.steadycall.congestion.units.Timestamp;

class CircuitBreakersTest {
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
