package org.steadycall.lab.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.sim.Flow.flow;
import static org.steadycall.lab.sim.Scenario.scenario;

import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Threshold;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.rate.RateTraffic;
import org.steadycall.lab.rate.Source;
import org.steadycall.lab.sim.Figures;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.study.Contender;

/** The two formulas against the simulator, over the paper's ranges. */
class EquilibriumTest {
  private static Parameters law(int weight, double beta, double gain, int threshold) {
    return Contender.PUBLISHED
        .withWeight(kbps(weight))
        .withBeta(beta)
        .withGain(gain)
        .withThreshold(Threshold.of(millis(threshold)));
  }

  private static Result settle(LinkSpec link, int flows, Parameters law) {
    return scenario("", seconds(1200))
        .over(link)
        .with(flows, flow("", RateTraffic.dccc(law, Source.IDEAL)))
        .run(1);
  }

  @Property(tries = 60, seed = "1")
  void delaySettlesWhereTheFormulaSays(
      @ForAll @IntRange(min = 5, max = 50) int weight,
      @ForAll @DoubleRange(min = 0.05, max = 0.2) double beta,
      @ForAll @DoubleRange(min = 0.1, max = 0.4) double gain,
      @ForAll @IntRange(min = 5, max = 100) int path,
      @ForAll @IntRange(min = 20, max = 150) int room,
      @ForAll @IntRange(min = 500, max = 2500) int capacity) {
    Parameters law = law(weight, beta, gain, path + room);
    Assume.that(capacity > 1.5 * weight / beta);
    Figures flow =
        settle(link(kbps(capacity), millis(path)).withBuffer(seconds(5)), 1, law).flow(0).scored();
    TimeDelta predicted =
        Equilibrium.delay(law, millis(path + room), kbps(capacity), millis(path)).orElseThrow();
    assertThat(flow.kbps()).isCloseTo(capacity, withinPercentage(1));
    assertThat(flow.delayMillis()).isCloseTo(predicted.toMillis(), withinPercentage(2));
  }

  /** The law's last term is convex, so a few lost packets a report weigh more than their share. */
  @Property(tries = 60, seed = "1")
  void lossSettlesAtOrALittleUnderWhatTheFormulaSays(
      @ForAll @IntRange(min = 5, max = 50) int weight,
      @ForAll @DoubleRange(min = 0.1, max = 0.4) double gain,
      @ForAll @IntRange(min = 40, max = 80) int path,
      @ForAll @IntRange(min = 1000, max = 2500) int capacity) {
    Parameters law = law(weight, 0.1, gain, 250);
    Figures flow =
        settle(link(kbps(capacity), millis(path)).withBuffer(millis(100)), 1, law).flow(0).scored();
    assertThat(flow.maxDelayMillis()).isLessThan(250);
    assertThat(flow.loss() / Equilibrium.loss(law, kbps(flow.sentKbps()))).isBetween(0.9, 1.02);
  }

  @Test
  void thereIsNoDelayAtWhichARateUnderTheFloorRests() {
    assertThat(Equilibrium.delay(Contender.PUBLISHED, millis(100), kbps(200), millis(25)))
        .isEmpty();
  }
}
