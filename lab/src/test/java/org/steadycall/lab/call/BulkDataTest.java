package org.steadycall.lab.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.transport.rtp.feedback.FeedbackMode;

/** What a file gets of a link, and what it does to the call. */
class BulkDataTest {
  private static VirtualCall talking(DataRate capacity, FeedbackMode mode) {
    var call = new VirtualCall(capacity, millis(25));
    call.near.feedbackMode = mode;
    call.far.feedbackMode = mode;
    call.near.speaking = true;
    return call;
  }

  private static double fileKbps(VirtualCall call) {
    return call.last(10, call.far.fileKilobits).getSum() / 10;
  }

  @ParameterizedTest
  @EnumSource(names = {"DCCC", "TRANSPORT_WIDE"})
  void besideVideoAFileHasAQuarterOfTheLinkAndDelaysNoFrame(FeedbackMode mode) {
    VirtualCall call = talking(kbps(2000), mode).run(15);
    double before = call.last(10, call.far.shown).getAverage();
    call.near.sendEndlessFile(DataRate.ZERO);
    assertThat(fileKbps(call.run(10))).isBetween(500.0, 800.0);
    assertThat(call.last(10, call.far.shown).getAverage()).isLessThan(before + 5);
    assertThat(call.last(10, call.far.heard).getMax()).isLessThan(70);
  }

  @ParameterizedTest
  @CsvSource({"DCCC, true", "DCCC, false", "TRANSPORT_WIDE, true", "TRANSPORT_WIDE, false"})
  void withTheCameraOffItHasNearlyAllOfItAtAShortQueue(FeedbackMode mode, boolean speaking) {
    VirtualCall call = talking(kbps(2000), mode);
    call.near.filming = false;
    call.near.speaking = speaking;
    call.run(3).near.sendEndlessFile(DataRate.ZERO);
    assertThat(fileKbps(call.run(15))).isGreaterThan(0.85 * 2000);
    assertThat(call.last(10, call.near.trueDelay).getAverage()).isLessThan(45);
  }

  @ParameterizedTest
  @CsvSource({"0, 1000, 1600", "36, 15000, 30000"})
  void itPassesTheHighestRateOnlyIfItMayAndVideoNeverDoes(
      int beyondMbps, double least, double most) {
    VirtualCall call = talking(mbps(30), FeedbackMode.DCCC).run(3);
    call.near.sendEndlessFile(mbps(beyondMbps));
    assertThat(fileKbps(call.run(12))).isBetween(least, most);
    assertThat(call.near.sentKbps(10)).isLessThan(4200);
  }

  @Test
  void itGoesOnAfterAnOutageInWhichNothingElseWasSent() {
    VirtualCall call = talking(kbps(2000), FeedbackMode.DCCC);
    call.near.filming = false;
    call.near.speaking = false;
    call.run(1).near.sendEndlessFile(DataRate.ZERO);
    call.run(5).near.setLoss(1);
    call.run(3).near.setLoss(0);
    assertThat(fileKbps(call.run(15))).isGreaterThan(1500);
  }
}
