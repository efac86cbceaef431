package org.steadycall.lab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.congestion.Parameters;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.rate.RateTraffic;
import org.steadycall.lab.rate.Source;
import org.steadycall.lab.study.Bench;
import org.steadycall.text.Words;

class ScoringTest {
  @Test
  void aFlowIsScoredWhileItRuns() {
    Flow flow = Flow.flow("Flow", RateTraffic.dccc(Parameters.defaults(), Source.IDEAL));
    Scenario scenario =
        Scenario.scenario("Early stop", seconds(180))
            .over(LinkSpec.link(kbps(2000), millis(25)), LinkSpec.link(kbps(100_000), millis(25)))
            .with(1, flow)
            .with(1, flow.until(seconds(150)))
            .with(1, flow.until(seconds(10)));
    Result run = new Bench(1, (part, parts, name, share) -> {}).run(scenario);

    assertThat(run.flow(1).scored().kbps()).isCloseTo(1000, within(100.0));
    assertThat(run.flow(2).scored().kbps()).isNaN();
    assertThat(run.fairness()).isGreaterThan(0.99);
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "\t=1+1", "  @SUM(1)", "\r-1", "\u200B+1", "＝1"})
  void aCellThatASpreadsheetWouldRunIsGuarded(String text) {
    assertThat(Words.csvField(text)).matches("(?s)\"?'.*");
  }
}
