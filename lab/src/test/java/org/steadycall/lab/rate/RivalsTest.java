package org.steadycall.lab.rate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.sim.Flow.flow;
import static org.steadycall.lab.sim.Scenario.scenario;

import java.util.ArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.link.Loss;
import org.steadycall.lab.sim.Figures;
import org.steadycall.lab.sim.FlowResult;
import org.steadycall.lab.sim.Span;
import org.steadycall.lab.sim.Traffic;

/** NADA and the simplified GCC do what their drafts say. */
class RivalsTest {
  private static final Traffic NADA = RateTraffic.nada(Source.IDEAL);
  private static final Traffic GCC = RateTraffic.simplifiedGcc(Source.IDEAL);

  private static FlowResult alone(Traffic traffic, LinkSpec link, double length) {
    return scenario("", seconds(length))
        .over(link, link.withLoss(Loss.NONE))
        .with(flow("", traffic))
        .run(1)
        .flow(0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 1.5, 3})
  void nadaRestsWhereItsReferenceRateIsTheLinks(double megabits) {
    double leastDelay = 25 + Source.PACKET.at(mbps(megabits)).toMillis();
    Figures flow =
        alone(NADA, link(mbps(megabits), millis(25)).withBuffer(seconds(2)), 400).scored();
    assertThat(flow.delayMillis())
        .isCloseTo(leastDelay * (6 - 0.1) / (megabits - 0.1), withinPercentage(1));
  }

  @Test
  void nadaCountsALossAsASecondOfDelay() {
    Figures flow =
        alone(NADA, link(mbps(100), millis(50)).withLoss(Loss.random(0.05)), 300).scored();
    assertThat(flow.sentKbps())
        .isCloseTo(100 + 5900 * 50 / (50 + 0.05 * 1000), withinPercentage(10));
  }

  @Test
  void gccGrowsByAFifthEachSecondOnAnIdleLink() {
    FlowResult flow = alone(GCC, link(mbps(100), millis(25)), 12);
    assertThat(flow.in(Span.between(10, 11)).kbps() / flow.in(Span.between(5, 6)).kbps())
        .isCloseTo(Math.pow(1.2, 5), withinPercentage(3));
  }

  @Test
  void gccCutsToNineTenthsOfWhatArrivesOnceDelayHasGrownForLongEnough() {
    var estimator = new GccEstimator(mbps(2));
    Timestamp sent = Timestamp.ZERO;
    var cuts = new ArrayList<Integer>();
    for (int packet = 0; packet < 130; packet++) {
      sent = sent.plus(millis(packet < 100 ? 10 : 9));
      if (estimator.onPacket(bytes(1250), sent, Timestamp.ZERO.plus(millis(50 + 10 * packet)))) {
        cuts.add(packet);
      }
    }
    assertThat(cuts).containsExactly(110);
    assertThat(estimator.estimate().toKbps()).isCloseTo(900, withinPercentage(3));
  }

  @Test
  void gccSwingsAroundTheCapacityAndEmptiesTheQueue() {
    FlowResult flow = alone(GCC, link(mbps(1.5), millis(25)), 90);
    var delays =
        flow.slicesIn(Span.between(60, 90)).stream()
            .mapToDouble(Figures::delayMillis)
            .summaryStatistics();
    assertThat(flow.scored().kbps()).isBetween(1250.0, 1500.0);
    assertThat(delays.getMin()).isLessThan(32);
    assertThat(delays.getMax()).isGreaterThan(80);
  }

  @Test
  void gccBacksOffUnderHeavyLoss() {
    assertThat(
            alone(GCC, link(mbps(5), millis(25)).withLoss(Loss.random(0.3)), 60)
                .scored()
                .sentKbps())
        .isLessThan(250);
  }
}
