package org.steadycall.lab.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.lab.link.Loss;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.rtp.feedback.FeedbackMode;

class VoiceTest {
  private static final MediaState PAUSED = new MediaState(false, MediaState.Picture.PAUSED);

  private static VirtualCall talking(DataRate capacity, double delay, FeedbackMode feedbackMode) {
    var call = new VirtualCall(capacity, millis(delay));
    call.near.feedbackMode = call.far.feedbackMode = feedbackMode;
    call.near.speaking = call.far.speaking = true;
    return call;
  }

  @Test
  void voiceIsInsideTheBudgetAndDoesNotWaitForVideo() {
    VirtualCall call = talking(mbps(100), 25, FeedbackMode.DCCC);
    call.near.parameters = call.near.parameters.withRateLimits(kbps(50), kbps(600));
    assertThat(call.run(30).near.sentKbps(20)).isBetween(560.0, 600.0);
    assertThat(call.last(20, call.far.heard).getMax()).isLessThan(26);
  }

  @Test
  void voiceGoesInShortPacketsOnlyWhileTheLinkIsFastAndClean() {
    VirtualCall call = talking(mbps(30), 10, FeedbackMode.DCCC);
    assertThat(call.run(10).countInLast(5, call.far.heard)).isCloseTo(500, within(2L));
    call.near.setLoss(0.02);
    assertThat(call.run(10).countInLast(5, call.far.heard)).isCloseTo(250, within(2L));
    call.near.setLoss(0);
    call.near.setCapacity(mbps(2));
    assertThat(call.run(30).countInLast(5, call.far.heard)).isCloseTo(250, within(2L));
  }

  @ParameterizedTest
  @CsvSource({"DCCC, 10", "DCCC, 25", "DCCC, 100", "TRANSPORT_WIDE, 25"})
  void onALowCapacityLinkVideoPausesVoiceGoesOnAndVideoReturnsWithTheLink(
      FeedbackMode feedbackMode, double delay) {
    VirtualCall call = talking(mbps(2), delay, feedbackMode);
    call.run(10).near.setCapacity(kbps(100));
    call.run(65);
    assertThat(call.last(60, call.far.heard).getCount()).isCloseTo(60 * 50, within(2L));
    assertThat(call.last(60, call.far.heard).getMax()).isLessThan(delay + 90);
    assertThat(call.countInLast(60, call.far.shown)).isZero();
    assertThat(call.near.session.state()).isEqualTo(PAUSED);

    call.near.setCapacity(mbps(2));
    assertThat(call.run(4).last(1, call.far.shown).getCount()).isGreaterThan(25);
    assertThat(call.near.session.state()).isEqualTo(MediaState.USUAL);
  }

  @Test
  void aCallThatStartsOnALowCapacityLinkBothWaysSoonHasUnbrokenVoice() {
    VirtualCall call = talking(kbps(100), 25, FeedbackMode.DCCC);
    call.far.filming = true;
    assertThat(call.run(34).last(30, call.far.heard).getCount()).isCloseTo(30 * 50, within(2L));
    assertThat(call.far.peerStates).containsExactly(PAUSED);
  }

  @ParameterizedTest
  @CsvSource({"300, 0", "2000, 0.1"})
  void videoIsNotPausedWhereThereIsRoomForIt(double capacity, double loss) {
    VirtualCall call = talking(kbps(capacity), 25, FeedbackMode.DCCC);
    call.near.setLoss(loss);
    assertThat(call.run(60).far.peerStates).isEmpty();
    assertThat(call.countInLast(10, call.far.shown)).isGreaterThan(250);
  }

  @ParameterizedTest
  @CsvSource({"0.03, 1, 100", "0.1, 1, 100", "0.02, 4, 20"})
  void lostVoiceIsRepeatedOrResentAndHeardOnce(double loss, double burst, double delay) {
    VirtualCall call = talking(mbps(2), delay, FeedbackMode.DCCC);
    call.near.link.change(spec -> spec.withLoss(new Loss(loss, burst)));
    DoubleSummaryStatistics heard = call.run(70).last(60, call.far.heard);

    assertThat((double) heard.getCount()).isBetween(60 * 50 * (1 - loss / 20), 60 * 50 + 2.0);
    assertThat(heard.getAverage()).isLessThan(delay + 25);
  }

  @Test
  void aRareLossIsResentOnRequestAndCostsNoRedundancy() {
    VirtualCall call = talking(mbps(2), 20, FeedbackMode.DCCC);
    call.near.setLoss(0.002);
    DoubleSummaryStatistics heard = call.run(130).last(120, call.far.heard);

    assertThat(heard.getCount()).isCloseTo(120 * 50, within(1L));
    assertThat(heard.getMax()).as("a round trip more").isBetween(80.0, 170.0);
    assertThat(call.near.stats.decision().voice().redundancy()).isZero();
  }

  @Test
  void aPeerWithoutRedGetsPlainOpus() {
    VirtualCall call = talking(mbps(2), 20, FeedbackMode.DCCC);
    call.near.hasFec = call.far.hasFec = false;
    call.near.setLoss(0.05);
    assertThat(call.run(30).countInLast(20, call.far.heard)).isBetween(920L, 980L);
  }

  @Test
  void withNoVoiceToMakeRoomForVideoIsNeverPaused() {
    var call = new VirtualCall(kbps(100), millis(25));
    assertThat(call.run(30).far.peerStates).isEmpty();
    assertThat(call.countInLast(10, call.far.shown)).isGreaterThan(50);
  }

  @Test
  void withTheCameraOffFeedbackGoesOn() {
    VirtualCall call = talking(mbps(2), 25, FeedbackMode.DCCC);
    call.run(5).near.filming = false;
    assertThat(call.run(20).last(5, call.near.reportedDelay).getCount()).isGreaterThan(60);
    assertThat(call.near.report.received().toKbps()).isBetween(55.0, 80.0);
  }

  @Test
  void eachStateReachesThePeerOnceThroughHeavyLoss() {
    VirtualCall call = talking(mbps(2), 25, FeedbackMode.DCCC);
    call.run(1).near.filming = false;
    call.near.setLoss(0.4);
    List<MediaState> states =
        List.of(
            new MediaState(true, MediaState.Picture.CAMERA),
            new MediaState(true, MediaState.Picture.OFF),
            new MediaState(false, MediaState.Picture.SCREEN),
            MediaState.USUAL);
    for (MediaState state : states) {
      call.near.session.setState(state);
      call.run(4);
    }
    assertThat(call.far.peerStates).isEqualTo(states);
  }

  @Test
  void senderReportsAlignVoiceWithVideoWhateverTheClocks() {
    VirtualCall call = talking(mbps(2), 25, FeedbackMode.DCCC);
    call.near.clockError = seconds(3600);
    assertThat(call.run(1).far.syncErrorMillis).isNotEmpty();
    assertThat(call.run(10).last(10, call.far.syncErrorMillis).getMax()).isLessThan(0.1);
  }
}
