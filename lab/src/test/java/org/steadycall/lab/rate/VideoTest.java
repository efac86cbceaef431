package org.steadycall.lab.rate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.sim.Flow.flow;
import static org.steadycall.lab.sim.Scenario.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Profile;
import org.steadycall.lab.call.EncoderModel;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.link.Loss;
import org.steadycall.lab.link.Outage;
import org.steadycall.lab.sim.FlowResult;
import org.steadycall.lab.sim.Span;
import org.steadycall.lab.sim.Traffic;
import org.steadycall.lab.study.Contender;

class VideoTest {
  /** What the real encoder made of 720p footage, as shares of the new target. */
  private static final double[] AFTER_DOUBLING = {0.5, 0.96, 0.98, 1, 1.01};

  private static final double[] AFTER_HALVING = {1.02, 1.01, 1.01, 1, 0.99};

  @Test
  void theModelLagsAndScattersAsTheEncoderDid() {
    var encoder = new EncoderModel(new Random(1));
    int laps = 2000;
    var mean = new double[62];
    var steady = new ArrayList<Double>();
    for (int frame = 0; frame < laps * 62; frame++) {
      int target = frame % 62 < 31 ? 8000 : 4000;
      double share = (double) encoder.encode(bytes(target)).bytes() / target;
      mean[frame % 62] += share / laps;
      if (frame % 31 == 30) {
        steady.add(share);
      }
    }
    assertThat(Arrays.copyOfRange(mean, 0, 5)).containsExactly(AFTER_DOUBLING, within(0.05));
    assertThat(Arrays.copyOfRange(mean, 31, 36)).containsExactly(AFTER_HALVING, within(0.05));
    assertThat(
            Math.sqrt(
                steady.stream()
                    .mapToDouble(share -> (share - 1) * (share - 1))
                    .average()
                    .orElseThrow()))
        .isCloseTo(0.031, within(0.005));
  }

  @ParameterizedTest
  @EnumSource(Profile.class)
  void videoFillsTheLinkAtTheLawsDelay(Profile profile) {
    Traffic video = RateTraffic.dccc(Contender.PUBLISHED.withProfile(profile), Source.VIDEO);
    FlowResult flow =
        scenario("", seconds(90))
            .over(link(mbps(2), millis(25)))
            .with(flow("", video))
            .run(1)
            .flow(0);
    assertThat(flow.scored().kbps()).isCloseTo(2000, withinPercentage(3));
    assertThat(flow.scored().delayMillis()).isCloseTo(114, within(8.0));
    assertThat(flow.frameDelayP95()).isBetween(flow.delayP95() + 10, flow.delayP95() + 110);
  }

  @ParameterizedTest
  @EnumSource(Source.class)
  void aFlowSurvivesAnOutageAndAPoorWayBack(Source source) {
    LinkSpec link = link(Outage.in(mbps(1), seconds(10), seconds(15)), millis(25));
    FlowResult flow =
        scenario("", seconds(90))
            .over(link, link.withLoss(Loss.random(0.2)).withReordering(0.2))
            .with(flow("", RateTraffic.dccc(Parameters.defaults(), source)))
            .run(1)
            .flow(0);
    assertThat(flow.in(Span.between(11, 15)).kbps()).isZero();
    assertThat(flow.scored().kbps()).isGreaterThan(800);
  }
}
