package org.steadycall.lab.paper;

import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.paper.Setup.CROSS_TRAFFIC;
import static org.steadycall.lab.paper.Setup.dccc;

import java.util.Arrays;
import org.steadycall.lab.sim.Scenario;

/** How fast the three-flow dumbbell runs. docs/measurements.md has the command. */
public final class SpeedBenchmark {
  private static final int ROUNDS = 15;
  private static final int SHORT_SECONDS = 600;

  private SpeedBenchmark() {}

  public static void main(String[] arguments) {
    time(10 * SHORT_SECONDS); // For the compiler to warm up.
    var shortRuns = new double[ROUNDS];
    var longRuns = new double[ROUNDS];
    for (int i = 0; i < ROUNDS; i++) {
      shortRuns[i] = time(SHORT_SECONDS);
      longRuns[i] = time(10 * SHORT_SECONDS);
    }
    System.out.printf(
        "%d s run at %.0f times real time. Ten times the length takes %.1f times as long.%n",
        SHORT_SECONDS, SHORT_SECONDS / median(shortRuns), median(longRuns) / median(shortRuns));
  }

  private static double time(int length) {
    Scenario dumbbell =
        Scenario.scenario("Dumbbell", seconds(length))
            .over(link(mbps(3.5), millis(25)).withBuffer(130))
            .with(3, dccc("Flow"))
            .with(CROSS_TRAFFIC);
    long start = System.nanoTime();
    dumbbell.run(1);
    return (double) (System.nanoTime() - start) / 1e9;
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
