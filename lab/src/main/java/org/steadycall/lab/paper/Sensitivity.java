package org.steadycall.lab.paper;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.paper.Setup.LAW;
import static org.steadycall.lab.paper.Setup.LENGTH;
import static org.steadycall.lab.paper.Setup.capacityKbps;
import static org.steadycall.lab.paper.Setup.dccc;
import static org.steadycall.lab.paper.Setup.each;
import static org.steadycall.lab.paper.Setup.near;
import static org.steadycall.text.Words.format;

import java.util.List;
import java.util.stream.Stream;
import org.steadycall.congestion.Threshold;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.rate.RateTraffic;
import org.steadycall.lab.report.Block;
import org.steadycall.lab.report.Block.Claim;
import org.steadycall.lab.report.RunViews;
import org.steadycall.lab.report.Section;
import org.steadycall.lab.sim.Figures;
import org.steadycall.lab.sim.Flow;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.study.Bench;

/** What the appendix on parameters says that each one does. */
final class Sensitivity {
  private static final LinkSpec LINK = link(mbps(2), millis(25));

  private record Trial(String name, double delay, double secondsToFill) {}

  private Sensitivity() {}

  static Section run(Bench bench) {
    Trial usual = trial(bench, dccc("The usual values"));
    Trial weight = trial(bench, dccc("h = 40 kbit/s", LAW.withWeight(kbps(40))));
    Trial beta = trial(bench, dccc("β = 0.2", LAW.withBeta(0.2)));
    Trial gain = trial(bench, dccc("Gain = 0.1", LAW.withGain(0.1)));
    Trial threshold =
        trial(bench, dccc("Threshold = 120 ms", LAW.withThreshold(Threshold.of(millis(120)))));
    Trial clock =
        trial(
            bench, Flow.flow("Sender's clock 20 ms ahead", RateTraffic.idealDccc(LAW, millis(20))));
    Result pair =
        bench.run(
            Scenario.scenario("Parameters: two weights", LENGTH)
                .over(LINK)
                .with(dccc("h = 20 kbit/s"), dccc("h = 40 kbit/s", LAW.withWeight(kbps(40)))));
    return new Section(
            "Parameters",
            "One flow on 2 Mbit/s with 25 ms, with one value changed at a time; then two flows of different weight.")
        .with(
            new Claim(
                "Delay settles further above the threshold with a larger h, and nearer with a larger β.",
                format(
                    "%.0f ms as usual, %.0f with h doubled and %.0f with β doubled.",
                    usual.delay(), weight.delay(), beta.delay()),
                weight.delay() > usual.delay() && beta.delay() < usual.delay()),
            new Claim(
                "The gain sets how fast the flow settles, and not where.",
                format(
                    "At a quarter of the gain it fills the link in %.0f s instead of %.0f, and settles at %.0f ms.",
                    gain.secondsToFill(), usual.secondsToFill(), gain.delay()),
                gain.secondsToFill() > usual.secondsToFill()
                    && near(gain.delay(), usual.delay(), 0.01)),
            new Claim(
                "An error between the clocks acts as the same change in the threshold.",
                format(
                    "%.1f ms with a clock 20 ms off, and %.1f with a threshold 20 ms higher.",
                    clock.delay(), threshold.delay()),
                near(clock.delay(), threshold.delay(), 0.01)),
            new Claim(
                "A flow with a larger h gets a larger share.",
                each(pair, pair.scenario().scored(), Figures::kbps) + " kbit/s for 20 and 40.",
                pair.flow(1).scored().kbps() > pair.flow(0).scored().kbps()),
            new Block.Table(
                "One flow",
                List.of("Setting", "Delay, ms", "Time to fill the link, s"),
                Stream.of(usual, weight, beta, gain, threshold, clock)
                    .map(
                        trial ->
                            List.of(
                                trial.name(),
                                format("%.1f", trial.delay()),
                                format("%.0f", trial.secondsToFill())))
                    .toList()),
            RunViews.rates("Two weights", pair));
  }

  private static Trial trial(Bench bench, Flow flow) {
    Result run =
        bench.run(
            Scenario.scenario("Parameters: " + flow.name(), seconds(150)).over(LINK).with(flow));
    double filled =
        run.flow(0).series().stream()
            .filter(slice -> slice.kbps() > 0.95 * capacityKbps(run))
            .mapToDouble(slice -> slice.span().to().toSeconds())
            .findFirst()
            .orElse(Double.NaN);
    return new Trial(flow.name(), run.flow(0).scored().delayMillis(), filled);
  }
}
