package org.steadycall.congestion.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.congestion.sender.PacketResult;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

class StallEstimatorTest {
  /**
   * What is learned from four seconds of packets, of which those sent in a stall arrive at its end.
   */
  private static double recurringMillis(int period, int length) {
    var estimator = new StallEstimator();
    for (int ms = 0; ms < 4000; ms += 5) {
      Timestamp sentAt = Timestamp.ZERO.plus(millis(ms));
      Timestamp arrivedAt =
          sentAt.plus(millis(ms % period >= period - length ? period - ms % period : 0));
      estimator.onPackets(
          List.of(new PacketResult(sentAt, bytes(1200), Optional.of(arrivedAt))), mbps(2), sentAt);
    }
    return estimator.recurring().toMillis();
  }

  @ParameterizedTest
  @CsvSource({
    "520, 70, 70",
    "800, 50, 50",
    "1300, 90, 90",
    "520, 300, 100",
    "3000, 70, 0",
    "520, 20, 0"
  })
  void onlyAStallThatRecursAndOutlastsAFrameCounts(int period, int length, double expected) {
    assertThat(recurringMillis(period, length)).isCloseTo(expected, within(5.0));
  }

  @Test
  void theTimeThatAPacketTakesOnASlowLinkIsNoStall() {
    var estimator = new StallEstimator();
    for (int ms = 0; ms < 4000; ms += 100) {
      Timestamp sentAt = Timestamp.ZERO.plus(millis(ms));
      estimator.onPackets(
          List.of(
              new PacketResult(sentAt, bytes(1250), Optional.of(sentAt.plus(millis(50)))),
              new PacketResult(sentAt, bytes(1250), Optional.of(sentAt.plus(millis(100))))),
          kbps(200),
          sentAt);
    }
    assertThat(estimator.recurring()).isEqualTo(TimeDelta.ZERO);
  }
}
