package org.steadycall.lab.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steadycall.lab.paper.Setup.LAST_MINUTE;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.lab.sim.Figures;
import org.steadycall.lab.sim.Result;

/** Figures from a separate packet-level model of the law: rates within 5%, delays within 5 ms. */
class ReferenceTest {
  private static void assertFigures(Figures flow, double kbps, double delayMillis, double loss) {
    assertThat(flow.kbps()).as("rate").isCloseTo(kbps, withinPercentage(5));
    assertThat(flow.delayMillis()).as("delay").isCloseTo(delayMillis, within(5.0));
    assertThat(flow.loss()).as("loss").isCloseTo(loss, within(loss / 10));
  }

  @ParameterizedTest
  @CsvSource({"130, 119, 0", "25, 84, 0.012"})
  void twoFlowsInTheDumbbell(int buffer, double delay, double loss) {
    Result run = Dumbbell.scenario(buffer).run(1);
    assertFigures(run.flow(0).in(LAST_MINUTE), 1500, delay, loss);
    assertFigures(run.flow(1).in(LAST_MINUTE), 1500, delay, loss);
  }

  @ParameterizedTest
  @CsvSource({"130, 131, 0", "25, 84, 0.018"})
  void threeFlowsInTheDumbbell(int buffer, double delay, double loss) {
    assertThat(Dumbbell.longStay(buffer).run(1).foreground())
        .hasSize(3)
        .allSatisfy(flow -> assertFigures(flow.scored(), 1000, delay, loss));
  }

  @Test
  void theParkingLot() {
    Result run = ParkingLot.scenario(100).run(1);
    assertFigures(run.flow(0).scored(), 421, 236, 0);
    assertFigures(run.flow(1).scored(), 1579, 118, 0);
    assertFigures(run.flow(2).scored(), 1579, 118, 0);
  }

  @Test
  void mixedDelays() {
    Result run = MixedDelays.scenario(6, List.of(30, 50, 70, 90)).run(1);
    assertFigures(run.flow(0).scored(), 3119, 109, 0);
    assertFigures(run.flow(1).scored(), 1233, 129, 0);
    assertFigures(run.flow(2).scored(), 896, 149, 0);
    assertFigures(run.flow(3).scored(), 752, 169, 0);
  }
}
