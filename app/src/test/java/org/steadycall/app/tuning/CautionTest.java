package org.steadycall.app.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.Sample;
import org.steadycall.app.stats.Stretch;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Threshold;

class CautionTest {
  private static final Stretch NO_CALL = new Stretch(List.of(), 0);
  private static final Parameters HEAVY = Parameters.defaults().withWeight(kbps(50)).withBeta(0.05);

  private static Stretch callWith(double weight, double beta, double rate) {
    Sample.Builder sample =
        new Sample.Builder()
            .put(Figure.TIME, 1)
            .put(Figure.WEIGHT, weight)
            .put(Figure.BETA, beta)
            .put(Figure.RECEIVED, rate)
            .put(Figure.ROUND_TRIP, 100);
    return new Stretch(List.of(sample.build("")), 0);
  }

  @Test
  void betweenCallsTheAutomaticThresholdsLowerWeightCounts() {
    assertThat(Caution.about(HEAVY, NO_CALL)).isEmpty();
    assertThat(Caution.about(HEAVY.withThreshold(Threshold.of(millis(100))), NO_CALL))
        .get()
        .asString()
        .contains("under 1000 kbit/s");
  }

  @Test
  void inACallTheValuesInForceCountWhateverWasAskedFor() {
    assertThat(Caution.about(HEAVY, callWith(20, 0.25, 400))).isEmpty();
    assertThat(Caution.about(Parameters.defaults(), callWith(120, 0.25, 400)))
        .get()
        .asString()
        .contains("under 480 kbit/s");
  }
}
