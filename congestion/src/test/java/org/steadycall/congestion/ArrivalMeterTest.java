package org.steadycall.congestion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

class ArrivalMeterTest {
  private static final DataSize PACKET = bytes(1250);
  private final ArrivalMeter meter = new ArrivalMeter();

  private static Timestamp at(double millis) {
    return Timestamp.ZERO.plus(TimeDelta.millis(millis));
  }

  /** A packet of a 1 Mbit/s flow, which sends one every 10 ms. */
  private void arrive(int sequence, double millis) {
    meter.onPacket(
        new ArrivalMeter.Stamp(sequence, at(10.0 * sequence), mbps(1), millis(100)),
        PACKET,
        at(millis));
  }

  @Test
  void aGrowingQueueShowsAsALowerArrivalRate() {
    for (int i = 0; i <= 5; i++) {
      arrive(i, 25 + 20.0 * i);
    }
    assertThat(meter.poll(at(125))).contains(new Report(5, millis(55), mbps(1), kbps(500), 0));
  }

  @Test
  void lossShowsAsALowerArrivalRate() {
    IntStream.of(0, 1, 2, 4, 5, 6, 8, 9, 10).forEach(i -> arrive(i, 25 + 10.0 * i));
    Report report = meter.poll(at(125)).orElseThrow();
    assertThat(report.received().dividedBy(report.sent())).isCloseTo(0.8, within(1e-9));
    assertThat(report.loss()).isCloseTo(0.2, within(1e-9));
  }

  @Test
  void burstsThatMeetNoQueueArriveAtTheRateTheyWereSent() {
    double sentAt = 0;
    for (int i = 0; i < 14; i++) {
      double gap = i % 4 == 0 ? 30 : 1;
      sentAt += gap;
      meter.onPacket(
          new ArrivalMeter.Stamp(i, at(sentAt), PACKET.per(millis(gap)), millis(100)),
          PACKET,
          at(sentAt + 25));
    }
    Report report = meter.poll(at(200)).orElseThrow();
    assertThat(report.sent().dividedBy(report.received())).isCloseTo(1, within(1e-9));
  }

  @Test
  void reportsComeOncePerRoundTripAndOnlyWithNews() {
    arrive(0, 25);
    assertThat(meter.nextReportAt()).isEqualTo(Timestamp.NEVER);
    IntStream.of(1, 2, 3).forEach(i -> arrive(i, 25 + 10.0 * i));
    assertThat(meter.poll(at(124))).isEmpty();
    assertThat(meter.poll(at(125))).isPresent();
    assertThat(meter.poll(at(1000))).isEmpty();
  }

  @Test
  void theTailOfABurstWaitsForMorePackets() {
    arrive(0, 25);
    meter.onPacket(new ArrivalMeter.Stamp(1, at(0.01), mbps(1000), millis(100)), PACKET, at(25.01));
    assertThat(meter.poll(at(1000))).isEmpty();
  }

  @Test
  void aClockDecadesOffDoesNotOverflowTheSum() {
    double decades = 50 * 365 * 86400e3;
    for (int i = 0; i <= 100; i++) {
      arrive(i, decades + 10.0 * i);
    }
    assertThat(meter.poll(at(decades + 1000)).orElseThrow().transit().toMillis())
        .isCloseTo(decades, within(0.01));
  }
}
