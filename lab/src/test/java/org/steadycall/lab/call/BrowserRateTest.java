package org.steadycall.lab.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.transport.rtp.feedback.FeedbackMode;

/** DCCC at the sender, from transport-wide-cc. */
class BrowserRateTest {
  private final VirtualCall call = new VirtualCall(mbps(1), millis(40));

  BrowserRateTest() {
    call.near.feedbackMode = call.far.feedbackMode = FeedbackMode.TRANSPORT_WIDE;
    call.near.speaking = true;
  }

  @Test
  void theRateFollowsTheLink() {
    assertThat(call.run(20).near.sentKbps(10)).isCloseTo(1000, withinPercentage(3));
    call.near.setCapacity(kbps(400));
    assertThat(call.run(10).near.sentKbps(5)).isCloseTo(400, withinPercentage(5));
    assertThat(call.last(5, call.far.shown).getCount()).isGreaterThan(140);
  }

  /**
   * The law's equilibrium is a queue of (T + r·2·40 ms)/(1 − r), with r = 0.2, and the lists' own
   * wait.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-4, -1e-4})
  void theThresholdCountsFromTheLeastDelayAndHoldsAsClocksDrift(double drift) {
    call.far.drift = drift;
    call.far.clockError = seconds(-12345);
    call.near.setThreshold(60);
    double early = call.run(40).last(20, call.near.trueDelay).getAverage();
    assertThat(early - 40).isCloseTo((60 + 0.2 * 80) / 0.8, within(15.0));
    assertThat(call.run(600).last(60, call.near.trueDelay).getAverage())
        .isCloseTo(early, within(12.0));
  }
}
