package org.steadycall.lab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.sim.Flow.flow;
import static org.steadycall.lab.sim.Scenario.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.lab.link.Steps;
import org.steadycall.lab.rate.RateTraffic;

class SimulationTest {
  private static final Flow STEADY = flow("Steady", RateTraffic.constant(Steps.fixed(kbps(500))));
  private static final Scenario EMPTY = scenario("", seconds(30));

  @Test
  void aFlowCrossesItsOwnLinksInItsOwnDirection() {
    Result run =
        EMPTY
            .over(link(mbps(1000), millis(10)), link(mbps(1000), millis(20)))
            .over(link(mbps(1000), millis(100)), link(mbps(1000), millis(200)))
            .with(
                STEADY,
                STEADY.over(List.of(1)),
                STEADY.inReverse(),
                STEADY.over(List.of(0)).withExtraDelay(millis(5)))
            .run(1);
    assertThat(run.flows())
        .extracting(FlowResult::delayP95)
        .containsExactly(110.0, 100.0, 220.0, 15.0);
  }

  @Test
  void whatALinkCannotCarryIsLost() {
    Figures flow = EMPTY.over(link(kbps(400), millis(10))).with(STEADY).run(1).flow(0).scored();
    assertThat(flow.sentKbps()).isCloseTo(500, within(1.0));
    assertThat(flow.kbps()).isCloseTo(400, within(1.0));
    assertThat(flow.loss()).isCloseTo(0.2, within(0.005));
  }

  @Test
  void aFlowSendsOnlyWhileItIsActive() {
    Flow fitful = STEADY.from(seconds(5)).until(seconds(25)).silentIn(Span.between(10, 15));
    FlowResult flow = EMPTY.over(link(mbps(1), millis(10))).with(fitful).run(1).flow(0);
    assertThat(
            IntStream.range(0, 6)
                .mapToLong(i -> Math.round(flow.in(Span.between(5 * i, 5 * i + 5)).kbps() / 100)))
        .containsExactly(0L, 5L, 0L, 5L, 5L, 0L);
  }

  @Test
  void fairnessIsJainsIndexOfTheForeground() {
    Flow triple = flow("", RateTraffic.constant(Steps.fixed(kbps(1500))));
    assertThat(
            EMPTY
                .over(link(mbps(10), millis(10)))
                .with(STEADY, triple, STEADY.inBackground())
                .run(1)
                .fairness())
        .isCloseTo(0.8, within(0.002));
  }

  @Test
  void anAlarmRingsOnceAtItsLastDeadline() {
    var timeline = new Timeline();
    var rings = new ArrayList<Long>();
    var alarm = new Alarm(timeline, () -> rings.add(timeline.now().nanos()));
    LongStream.of(5, 3, 5, 8).mapToObj(Timestamp::new).forEach(alarm::set);
    timeline.runUntil(new Timestamp(10));
    alarm.set(new Timestamp(15));
    alarm.cancel();
    timeline.runUntil(new Timestamp(20));
    assertThat(rings).containsExactly(8L);
  }
}
