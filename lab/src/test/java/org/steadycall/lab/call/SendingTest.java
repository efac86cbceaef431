package org.steadycall.lab.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.link.Loss;
import org.steadycall.lab.link.Steps;
import org.steadycall.transport.rtp.rtcp.Rtcp;
import org.steadycall.transport.rtp.rtcp.RtcpFormat;

/** The sender with voice, on awkward links, cameras, timers and peers. */
class SendingTest {
  private static final int VIDEO_TYPE = 96;

  private static VirtualCall talking(LinkSpec link) {
    var call = new VirtualCall(link);
    call.near.speaking = call.far.speaking = true;
    return call;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 2.2, 5.6})
  void videoIsBackWithinASecondOfALinkThatWasOut(double outage) {
    Steps capacity =
        new Steps(
            List.of(
                new Steps.Step(TimeDelta.ZERO, mbps(2)),
                new Steps.Step(seconds(10), DataRate.ZERO),
                new Steps.Step(seconds(10 + outage), kbps(1500))));
    VirtualCall call = talking(link(capacity, millis(20)).withBuffer(340)).run(10 + outage + 1.5);

    assertThat(call.last(0.5, call.far.shown).getCount()).isGreaterThan(10);
    assertThat(call.last(0.5, call.far.shown).getMax()).isLessThan(200);
  }

  @Test
  void voiceThatAnOutageWouldMakeSecondsLateIsNotSent() {
    Steps capacity = Steps.fixed(mbps(1)).then(kbps(0.001), seconds(10)).then(mbps(1), seconds(15));
    VirtualCall call = talking(link(capacity, millis(20)).withBuffer(340)).run(17);

    assertThat(call.far.heard.stream().filter(packet -> packet.value() > 500).count())
        .isBetween(25L, 70L);
    assertThat(call.countInLast(1, call.far.heard)).isCloseTo(50, within(1L));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4, 10})
  void aTenfoldCollapseBehindAShallowBufferIsFollowedInTwoReports(double second) {
    VirtualCall call = talking(link(mbps(3), millis(25)).withBuffer(5)).run(second);
    call.near.setCapacity(kbps(300));
    while (call.near.report.loss() < 0.2 && call.second() < second + 1) {
      call.run(0.005);
    }
    int reports = call.near.targetKbps.size();

    assertThat(call.near.report.loss()).isGreaterThanOrEqualTo(0.2);
    assertThat(call.run(1).near.targetKbps.get(reports).value()).isLessThan(400);
  }

  @Test
  void retransmissionsDoNotKeepTheQueueOfACollapsedLinkFull() {
    VirtualCall call = talking(link(mbps(10), millis(126)).withBuffer(millis(880)));
    call.near.parameters = Parameters.defaults();
    call.run(18).near.setCapacity(kbps(160));
    assertThat(call.run(5).last(0.5, call.near.trueDelay).getAverage()).isLessThan(126 + 100);
  }

  @Test
  void ourOwnOverflowGetsNoExtraRepair() {
    VirtualCall call = talking(link(mbps(2), millis(50)).withBuffer(millis(80)));
    call.near.setThreshold(250);
    call.run(1);
    var lossSeen = new DoubleSummaryStatistics();
    var lossRepaired = new DoubleSummaryStatistics();
    for (int tick = 0; tick < 400; tick++) {
      lossSeen.accept(call.run(0.15).near.report.loss());
      lossRepaired.accept(call.near.stats.decision().repair().loss());
    }
    assertThat(lossSeen.getAverage()).isGreaterThan(0.003);
    assertThat(lossRepaired.getAverage()).isLessThan(lossSeen.getAverage() / 2);
  }

  @Test
  void aReceiversReferenceTimeIsEchoedAtOnce() throws Exception {
    VirtualCall call = talking(link(mbps(2), millis(25))).run(0.5);
    var reference = new Rtcp.ReferenceTime(7, 0x1111_2222_3333_4444L);
    byte[] echo = RtcpFormat.encode(List.of(new Rtcp.ReferenceEcho(1, reference)));
    var sent = new ArrayList<byte[]>();
    call.near.onSent = sent::add;

    call.far.transmit(RtcpFormat.encode(List.of(reference)), DataSize.bytes(60));
    call.run(0.03);

    assertThat(sent).contains(echo);
  }

  @Test
  void packetsThatAKeyframeDropsLeaveNoGapInTheSequence() {
    VirtualCall call = talking(link(mbps(2), millis(25))).run(5);
    call.near.filming = false;
    call.run(0.1);
    var sequence = new ArrayList<Integer>();
    call.near.onSent =
        packet -> {
          if (!RtcpFormat.isRtcp(packet) && (packet[1] & 0x7f) == VIDEO_TYPE) {
            sequence.add(ByteBuffer.wrap(packet).getShort(2) & 0xffff);
          }
        };
    call.near.sendFrame(30_000, false);
    call.near.sendFrame(30_000, false);
    call.run(0.005).near.sendFrame(1000, true);
    call.run(1);

    assertThat(sequence).as("one large frame of the two").hasSizeBetween(27, 45);
    assertThat((sequence.get(sequence.size() - 1) - sequence.get(0)) & 0xffff)
        .isEqualTo(sequence.size() - 1);
  }

  @Test
  void aSlowCamerasFramesStillLeaveInAboutFiftyMilliseconds() {
    VirtualCall call = talking(link(mbps(30), millis(10)));
    call.near.frameRate = 7.5;
    call.near.parameters = call.near.parameters.withRateLimits(kbps(50), mbps(2));
    DoubleSummaryStatistics frames = call.run(20).last(10, call.far.shown);

    assertThat(frames.getCount()).isGreaterThan(70);
    assertThat(frames.getAverage() - 10 - CameraModel.ENCODING_TIME.toMillis()).isLessThan(55);
  }

  @Test
  void onAFastLinkAFrameLeavesAtTheLinksPace() {
    VirtualCall call = talking(link(mbps(30), millis(10))).run(20);
    assertThat(
            call.last(10, call.far.shown).getAverage() - 10 - CameraModel.ENCODING_TIME.toMillis())
        .isLessThan(7);
  }

  @Test
  void aRadioThatStallsAndLosesInBurstsStillCarriesMostOfTheRate() {
    LinkSpec wifi =
        link(mbps(8), millis(15))
            .withBuffer(millis(200))
            .withStalls(new LinkSpec.Stalls(millis(520), millis(70)))
            .withLoss(new Loss(0.01, 4));
    assertThat(talking(wifi).run(40).near.sentKbps(30)).isGreaterThan(0.88 * 4000);
  }

  @Test
  void aLinkThatKeepsStallingIsLeftRoomToDrainUnlessTheUserHasChosenTheDelay() {
    LinkSpec radio =
        link(kbps(2800), millis(28)).withStalls(new LinkSpec.Stalls(millis(1300), millis(110)));
    VirtualCall call = talking(radio).run(30);
    assertThat(call.near.sentKbps(20)).isBetween(1200.0, 1700.0);
    assertThat(call.last(20, call.near.trueDelay).getAverage()).isLessThan(50);

    call.near.setThreshold(150);
    assertThat(call.run(20).near.sentKbps(10)).isGreaterThan(2200);
  }

  @Test
  void aCoarseTimerStillGivesTheFullRate() {
    VirtualCall call = talking(link(mbps(30), millis(25)));
    call.near.timerTick = call.far.timerTick = millis(15.6);
    assertThat(call.run(20).near.sentKbps(10)).isCloseTo(4000, withinPercentage(5));
  }

  @Test
  void aPeerOfTheFirstReleaseIsFollowedByItsReportsAlone() {
    VirtualCall call = talking(link(mbps(2), millis(25)));
    call.near.tamper = call.far.tamper = SendingTest::withoutAskingForLists;
    assertThat(call.run(20).near.sentKbps(10)).isGreaterThan(1800);
    assertThat(call.last(10, call.near.trueDelay).getAverage()).isBetween(25.0, 60.0);

    call.near.setCapacity(kbps(100));
    assertThat(call.run(10).near.stats.decision().videoPaused()).isTrue();
    call.near.setCapacity(mbps(2));
    assertThat(call.run(8).near.sentKbps(2)).isGreaterThan(1500);
  }

  /** Clears the flag of each clock message that asks for lists of arrivals. */
  private static byte[] withoutAskingForLists(byte[] compound) {
    ByteBuffer out = ByteBuffer.wrap(compound.clone());
    for (int at = 0; at < compound.length; at += 4 * (out.getShort(at + 2) + 1)) {
      if (out.getShort(at) == (short) 0x81cc) {
        out.putInt(at + 36, out.getInt(at + 36) & 1);
      }
    }
    return out.array();
  }

  @ParameterizedTest
  @CsvSource({"600, 60, 2", "1200, 20, 10", "1200, 20, 20"})
  void aCallThatMovesToALongerRouteWithLossAndJitterFillsItAgain(
      int kbit, int longerBy, int jitter) {
    var call = new VirtualCall(kbps(2000), millis(25)).run(10);
    call.near.link.change(
        before ->
            link(kbps(kbit), millis(25 + longerBy))
                .withJitter(millis(jitter))
                .withLoss(Loss.random(0.005)));
    call.far.link.change(before -> before.withDelay(millis(25 + longerBy)));
    assertThat(call.run(15).near.sentKbps(10)).isGreaterThan(0.75 * kbit);
  }
}
