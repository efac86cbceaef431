package org.steadycall.transport.rtp.pacing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.packet.RtpPacket;

class PacerTest {
  private static final DataSize PACKET = bytes(1250);

  /** A packet takes 5 ms, and a train is two packets. */
  private final Pacer pacer = new Pacer(new Decision.Pacing(mbps(2), mbps(100), PACKET));

  private static List<Pacer.Queued> frame(int packets) {
    return Collections.nCopies(packets, queued(false));
  }

  private static Pacer.Queued queued(boolean retransmission) {
    return new Pacer.Queued(
        () -> new RtpPacket(96, false, 0, 0, 0, Map.of(), new byte[0]), PACKET, retransmission);
  }

  private static Timestamp at(double millis) {
    return Timestamp.ZERO.plus(seconds(1)).plus(millis(millis));
  }

  /** When each packet leaves, in ms, if the timer fires once in each {@code tick}. */
  private List<Double> departures(double tick) {
    var times = new ArrayList<Double>();
    for (double now = 0; pacer.backlog().exceeds(DataSize.ZERO); now += tick) {
      while (pacer.poll(at(now)).isPresent()) {
        times.add(now);
      }
    }
    return times;
  }

  @Test
  void aFrameStartsWithATrainAndKeepsToTheRate() {
    pacer.addFrame(frame(4), at(0));
    assertThat(departures(1)).containsExactly(0.0, 0.0, 10.0, 15.0);
  }

  @Test
  void aCoarseTimerCostsNoRate() {
    pacer.addFrame(frame(200), at(0));
    assertThat(departures(15.6).get(199)).isBetween(995.0, 995 + 15.6);
  }

  @Test
  void videoWaitsForWhatVoiceHasTaken() {
    pacer.charge(PACKET, at(0));
    pacer.addFrame(frame(1), at(0));
    assertThat(departures(1)).containsExactly(5.0);
  }

  @Test
  void aRetransmissionGoesBeforeNewVideo() {
    pacer.addFrame(frame(1), at(0));
    pacer.addRetransmission(queued(true), at(0));
    assertThat(pacer.poll(at(0)).orElseThrow().retransmission()).isTrue();
  }

  @Test
  void aFrameThatHasBegunToLeaveIsNotDropped() {
    pacer.addFrame(frame(4), at(0));
    pacer.addFrame(frame(4), at(0));
    assertThat(pacer.poll(at(0))).isPresent();
    pacer.dropWholeFrames();
    assertThat(departures(1)).hasSize(3);
  }
}
