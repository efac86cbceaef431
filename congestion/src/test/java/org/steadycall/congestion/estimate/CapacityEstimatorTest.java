package org.steadycall.congestion.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.congestion.law.PathReport;
import org.steadycall.congestion.sender.PacketResult;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

class CapacityEstimatorTest {
  private static final DataSize PACKET = bytes(1250);

  private final CapacityEstimator estimator = new CapacityEstimator();
  private Timestamp now = Timestamp.ZERO;

  /** Frames of three packets sent back to back, each of which first waits for {@code queue}. */
  private void frames(int count, DataRate link, TimeDelta queue) {
    for (int frame = 0; frame < count; frame++) {
      train(queue, PACKET.at(link), PACKET.at(link));
    }
  }

  private void train(TimeDelta first, TimeDelta... gaps) {
    now = now.plus(millis(33));
    Timestamp arrival = now.plus(first);
    var packets = new ArrayList<>(List.of(new PacketResult(now, PACKET, Optional.of(arrival))));
    for (TimeDelta gap : gaps) {
      arrival = arrival.plus(gap);
      packets.add(new PacketResult(now, PACKET, Optional.of(arrival)));
    }
    estimator.onPackets(packets);
  }

  private double kbit() {
    return estimator.capacity().orElseThrow().toKbps();
  }

  @ParameterizedTest
  @CsvSource({"1000, 0", "1000, 300", "8000, 0", "50000, 40"})
  void trainsShowTheCapacityWhateverQueueStands(double link, double queue) {
    assertThat(estimator.capacity()).isEmpty();
    frames(5, kbps(link), millis(queue));
    assertThat(estimator.isMeasured()).isTrue();
    assertThat(kbit()).isCloseTo(link, withinPercentage(1));
  }

  @Test
  void aDropIsFollowedWithinHalfASecond() {
    frames(60, mbps(8), TimeDelta.ZERO);
    frames(16, mbps(1), TimeDelta.ZERO);
    assertThat(kbit()).isCloseTo(1000, withinPercentage(1));
  }

  @Test
  void oneStallIsNotADrop() {
    frames(30, mbps(8), TimeDelta.ZERO);
    train(TimeDelta.ZERO, millis(70));
    assertThat(kbit()).isCloseTo(8000, withinPercentage(1));
  }

  @Test
  void withoutTrainsItIsTheMostThatArrivedUntilTheLinkIsOverloaded() {
    estimator.onReport(report(2000, 2000), millis(100), false);
    estimator.onReport(report(500, 500), millis(100), false);
    assertThat(kbit()).isEqualTo(2000);
    assertThat(estimator.isMeasured()).isFalse();
    estimator.onReport(report(2000, 600), millis(100), true);
    assertThat(kbit()).isEqualTo(600);
  }

  @Test
  void afterTrainsHaveLapsedOneGapDoesNotMakeTheReportsEstimateAMeasuredOne() {
    frames(30, mbps(1), TimeDelta.ZERO);
    now = now.plus(millis(3000));
    train(TimeDelta.ZERO);
    estimator.onReport(report(70, 40), millis(500), true);
    assertThat(kbit()).isEqualTo(40);

    train(TimeDelta.ZERO, PACKET.at(mbps(1)));
    assertThat(estimator.isMeasured()).isFalse();
    train(TimeDelta.ZERO, PACKET.at(mbps(1)));
    assertThat(estimator.isMeasured()).isTrue();
    assertThat(kbit()).isCloseTo(1000, withinPercentage(1));
  }

  private static PathReport report(double sent, double received) {
    return new PathReport(millis(50), millis(25), millis(75), kbps(sent), kbps(received), 0);
  }
}
