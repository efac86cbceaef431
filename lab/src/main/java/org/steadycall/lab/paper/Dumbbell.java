package org.steadycall.lab.paper;

import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.paper.Setup.CROSS_TRAFFIC;
import static org.steadycall.lab.paper.Setup.FAIR;
import static org.steadycall.lab.paper.Setup.LAST_MINUTE;
import static org.steadycall.lab.paper.Setup.LENGTH;
import static org.steadycall.lab.paper.Setup.THRESHOLD_MILLIS;
import static org.steadycall.lab.paper.Setup.VISIT;
import static org.steadycall.lab.paper.Setup.WITH_VISITOR;
import static org.steadycall.lab.paper.Setup.charts;
import static org.steadycall.lab.paper.Setup.dccc;
import static org.steadycall.lab.paper.Setup.each;
import static org.steadycall.lab.paper.Setup.near;
import static org.steadycall.lab.paper.Setup.together;
import static org.steadycall.lab.paper.Setup.visitor;
import static org.steadycall.text.Words.format;

import org.steadycall.lab.report.Block.Claim;
import org.steadycall.lab.report.Section;
import org.steadycall.lab.sim.Figures;
import org.steadycall.lab.sim.Flow;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.sim.Span;
import org.steadycall.lab.study.Bench;

/** Three equal flows on one bottleneck. */
final class Dumbbell {
  /** A flow that is held by loss loses some hundred packets a minute, too few to even out. */
  private static final Span HALF_HOUR = Span.between(200, 2000);

  private Dumbbell() {}

  static Scenario scenario(int buffer) {
    return withThird(
        Scenario.scenario("Dumbbell, " + buffer + " packets", LENGTH).scoredOn(WITH_VISITOR),
        buffer,
        visitor("Flow 3"));
  }

  /** The same, but the third flow stays. */
  static Scenario longStay(int buffer) {
    return withThird(
        Scenario.scenario("Dumbbell, " + buffer + " packets, long stay", HALF_HOUR.to())
            .scoredOn(HALF_HOUR),
        buffer,
        dccc("Flow 3").from(VISIT.from()));
  }

  private static Scenario withThird(Scenario empty, int buffer, Flow third) {
    return empty
        .over(link(mbps(3.5), millis(25)).withBuffer(buffer))
        .with(
            dccc("Flow 1").from(seconds(2)), dccc("Flow 2").from(seconds(4)), third, CROSS_TRAFFIC);
  }

  static Section deepBuffer(Bench bench) {
    Result run = bench.run(scenario(130));
    Figures two = together(run, LAST_MINUTE);
    Figures three = together(run, WITH_VISITOR);
    return section(run, 130)
        .with(
            new Claim(
                "Flows that are held by delay share the link equally, whichever came first.",
                format(
                    "%s kbit/s with three flows; %s after one has left.",
                    each(run, WITH_VISITOR, Figures::kbps), each(run, LAST_MINUTE, Figures::kbps)),
                run.fairness(WITH_VISITOR) >= FAIR && run.fairness(LAST_MINUTE) >= FAIR),
            new Claim(
                "Nothing is lost, and a third flow raises the delay a little.",
                format(
                    "%.0f ms with two flows and %.0f ms with three; %d packets lost.",
                    two.delayMillis(),
                    three.delayMillis(),
                    two.lostPackets() + three.lostPackets()),
                two.lostPackets() + three.lostPackets() == 0
                    && three.delayMillis() > two.delayMillis()
                    && near(three.delayMillis(), two.delayMillis(), 0.2)))
        .with(charts("", run));
  }

  static Section shallowBuffer(Bench bench) {
    Result run = bench.run(scenario(25));
    Result stay = bench.run(longStay(25));
    Figures three = together(run, WITH_VISITOR);
    return section(run, 25)
        .with(
            new Claim(
                "Flows that are held by loss share the link equally too, in the long run.",
                format(
                    "%s kbit/s over half an hour. They wander: the last minute of the visit has %s.",
                    each(stay, HALF_HOUR, Figures::kbps), each(run, WITH_VISITOR, Figures::kbps)),
                stay.fairness() >= FAIR),
            new Claim(
                "Delay stays under the threshold, so loss alone sets the rate.",
                format(
                    "%.0f ms at most; %.1f%% lost with two flows and %.1f%% with three.",
                    three.maxDelayMillis(),
                    100 * together(run, LAST_MINUTE).loss(),
                    100 * three.loss()),
                three.maxDelayMillis() < THRESHOLD_MILLIS && three.loss() > 0))
        .with(charts("", run));
  }

  private static Section section(Result run, int buffer) {
    return new Section(
        run.scenario().name(),
        "3.5 Mbit/s, 25 ms and a buffer of "
            + buffer
            + " packets, with 500 kbit/s of cross traffic. A third flow sends from 100 to 260 s.");
  }
}
