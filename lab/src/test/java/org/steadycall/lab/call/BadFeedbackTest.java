package org.steadycall.lab.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.steadycall.transport.rtp.feedback.FeedbackMode;

class BadFeedbackTest {
  @ParameterizedTest
  @EnumSource
  void absurdFeedbackCannotTakeTheRateOutOfItsBounds(FeedbackMode feedbackMode) {
    for (int seed = 0; seed < 10; seed++) {
      var random = new Random(seed);
      var call = new VirtualCall(mbps(20), millis(25));
      call.near.feedbackMode = call.far.feedbackMode = feedbackMode;
      call.run(3).far.tamper =
          packet -> {
            byte[] bad = packet.clone();
            random.ints(2, 8, bad.length).forEach(at -> bad[at] = (byte) random.nextInt());
            return bad;
          };
      DoubleSummaryStatistics targets = call.run(30).last(33, call.near.targetKbps);
      assertThat(List.of(targets.getMin(), targets.getMax()))
          .allSatisfy(rate -> assertThat(rate).isBetween(50.0, 4000.0));
      assertThat(call.near.sentKbps(30)).isLessThanOrEqualTo(4000);
    }
  }

  @Test
  void mediaThatNobodyReceivesTripsTheBreakerAfterFifteenSeconds() {
    var call = new VirtualCall(mbps(2), millis(25));
    call.near.speaking = true;
    call.run(30).near.setLoss(1);
    assertThat(call.run(14).near.session.nobodyReceives()).isFalse();
    assertThat(call.run(3).near.session.nobodyReceives()).isTrue();
  }

  @Test
  void anEndThatSendsNothingTripsNoBreaker() {
    assertThat(new VirtualCall(mbps(2), millis(25)).run(60).far.session.nobodyReceives()).isFalse();
  }
}
