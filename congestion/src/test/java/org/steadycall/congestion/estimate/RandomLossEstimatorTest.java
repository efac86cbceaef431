package org.steadycall.congestion.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayList;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.law.PathReport;
import org.steadycall.congestion.sender.PacketResult;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.Timestamp;

class RandomLossEstimatorTest {
  private static final int PACKETS_IN_FRAME = 5;
  private static final DataRate RATE = kbps(1500);

  private final RandomLossEstimator estimator = new RandomLossEstimator();
  private Timestamp now = Timestamp.ZERO;

  /** Twenty seconds of frames. Returns the last report as the law gets it. */
  private PathReport run(IntPredicate losesPlaceInFrame, boolean queued, boolean alone) {
    PathReport discounted = null;
    for (int report = 0; report < 100; report++) {
      var packets = new ArrayList<PacketResult>();
      for (int i = 0; i < 6 * PACKETS_IN_FRAME; i++) {
        int place = i % PACKETS_IN_FRAME;
        now = now.plus(millis(place == 0 ? 33 : 0));
        packets.add(
            new PacketResult(
                now, bytes(1200), Optional.of(now).filter(at -> !losesPlaceInFrame.test(place))));
      }
      double loss =
          packets.stream().filter(packet -> packet.arrivedAt().isEmpty()).count()
              / (double) packets.size();
      estimator.onPackets(packets, RATE);
      discounted =
          estimator.discount(
              new PathReport(millis(30), millis(25), millis(55), RATE, RATE.times(1 - loss), loss),
              millis(200),
              queued,
              alone);
    }
    return discounted;
  }

  @Test
  void lossThatHitsAnyPacketIsRandomAndKeptFromTheLaw() {
    var random = new Random(1);
    assertThat(run(place -> random.nextDouble() < 0.05, false, true).loss()).isZero();
    assertThat(estimator.random()).isCloseTo(0.05, within(0.015));
  }

  @Test
  void lossThatHitsOnlyTheTailsOfFramesIsOurOwn() {
    assertThat(run(place -> place == PACKETS_IN_FRAME - 1, false, true).loss()).isEqualTo(0.2);
    assertThat(estimator.random()).isZero();
    assertThat(estimator.limitsRate()).isTrue();
  }

  @Test
  void aRadiosBurstIsNotCongestionEvenIfItTakesTheTailOfAFrame() {
    var sent = new AtomicInteger();
    assertThat(run(place -> sent.incrementAndGet() % 150 > 146, false, false).loss()).isZero();
    assertThat(estimator.limitsRate()).isFalse();
  }

  @Test
  void runsOfLossInEveryFrameAreOurOwn() {
    assertThat(run(place -> place > 2, false, true).loss()).isEqualTo(0.4);
    assertThat(estimator.limitsRate()).isTrue();
  }

  @Test
  void lossBehindAnotherFlowsQueueIsNotRandom() {
    var random = new Random(1);
    run(place -> random.nextDouble() < 0.05, true, false);
    assertThat(estimator.random()).isZero();
    assertThat(estimator.limitsRate()).isTrue();
  }
}
