package org.steadycall.lab.paper;

import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.paper.Setup.FAIR;
import static org.steadycall.lab.paper.Setup.LAW;
import static org.steadycall.lab.paper.Setup.charts;
import static org.steadycall.lab.paper.Setup.dccc;
import static org.steadycall.lab.paper.Setup.each;
import static org.steadycall.lab.paper.Setup.together;
import static org.steadycall.text.Words.format;

import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.report.Block.Claim;
import org.steadycall.lab.report.Section;
import org.steadycall.lab.sim.Figures;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.sim.Span;
import org.steadycall.lab.study.Bench;

/** Three flows whose packets are each held for a random time. */
final class Jitter {
  private static final DataRate CAPACITY = mbps(3);
  private static final Span SETTLED = Span.between(400, 600);

  private Jitter() {}

  static Section run(Bench bench) {
    Result plain = bench.run(scenario("Jitter", 0));
    Result smoothed = bench.run(scenario("Jitter, smoothed", 0.5));
    Figures all = together(plain, SETTLED);
    return new Section(
            "Jitter",
            "3 Mbit/s, 25 ms and a buffer of 300 ms. Each packet is held for up to 50 ms more, in order. A third flow joins at 260 s.")
        .with(
            new Claim(
                "The law works under jitter as it is.",
                format(
                    "%s kbit/s at %.0f ms, which is %.0f%% of the link.",
                    each(plain, SETTLED, Figures::kbps),
                    all.delayMillis(),
                    100 * all.kbps() / CAPACITY.toKbps()),
                plain.fairness() >= FAIR
                    && all.kbps() > 0.9 * CAPACITY.toKbps()
                    && all.lostPackets() == 0),
            new Claim(
                "Smoothing the received rate with α = 0.5 makes the sending rate clearly steadier.",
                format(
                    "Its standard deviation goes from %.1f%% of the mean to %.1f%%.",
                    100 * swing(plain), 100 * swing(smoothed)),
                swing(smoothed) < 0.9 * swing(plain)))
        .with(charts("As it is", plain))
        .with(charts("Smoothed", smoothed));
  }

  private static Scenario scenario(String name, double smoothing) {
    Parameters law = LAW.withSmoothing(smoothing);
    LinkSpec link = link(CAPACITY, millis(25));
    return Scenario.scenario(name, SETTLED.to())
        .over(link.withJitter(millis(50)), link)
        .with(2, dccc("Flow", law))
        .with(dccc("Flow 3", law).from(seconds(260)));
  }

  private static double swing(Result run) {
    return run.flows().stream()
        .mapToDouble(flow -> flow.swing(SETTLED, Figures::sentKbps))
        .average()
        .orElseThrow();
  }
}
