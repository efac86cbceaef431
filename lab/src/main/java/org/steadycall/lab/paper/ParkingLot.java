package org.steadycall.lab.paper;

import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.paper.Setup.CROSS_TRAFFIC;
import static org.steadycall.lab.paper.Setup.FAIR;
import static org.steadycall.lab.paper.Setup.LAST_MINUTE;
import static org.steadycall.lab.paper.Setup.LENGTH;
import static org.steadycall.lab.paper.Setup.THRESHOLD_MILLIS;
import static org.steadycall.lab.paper.Setup.WITH_VISITOR;
import static org.steadycall.lab.paper.Setup.charts;
import static org.steadycall.lab.paper.Setup.dccc;
import static org.steadycall.lab.paper.Setup.each;
import static org.steadycall.lab.paper.Setup.together;
import static org.steadycall.lab.paper.Setup.visitor;
import static org.steadycall.text.Words.format;

import java.util.List;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.report.Block.Claim;
import org.steadycall.lab.report.Section;
import org.steadycall.lab.sim.Figures;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.sim.Span;
import org.steadycall.lab.study.Bench;

/** Two bottlenecks in a row. One flow crosses both, and meets another on each. */
final class ParkingLot {
  private ParkingLot() {}

  static Scenario scenario(int buffer) {
    LinkSpec link = link(mbps(2.5), millis(25)).withBuffer(buffer);
    return Scenario.scenario("Parking lot, " + buffer + " packets", LENGTH)
        .scoredOn(WITH_VISITOR)
        .over(link)
        .over(link)
        .with(
            dccc("Both links"),
            dccc("First link").over(List.of(0)),
            visitor("Second link").over(List.of(1)),
            CROSS_TRAFFIC);
  }

  static Section deepBuffers(Bench bench) {
    Result run = bench.run(scenario(100));
    long lost =
        together(run, WITH_VISITOR).lostPackets() + together(run, LAST_MINUTE).lostPackets();
    return section(run, 100)
        .with(
            new Claim(
                "Nothing is lost, and the flow on the long path always gets less.",
                format(
                    "Long path first: %s kbit/s at %s ms with three flows, and %s kbit/s with two; %d packets lost.",
                    each(run, WITH_VISITOR, Figures::kbps),
                    each(run, WITH_VISITOR, Figures::delayMillis),
                    each(run, LAST_MINUTE, Figures::kbps),
                    lost),
                lost == 0
                    && longPathGetsLess(run, WITH_VISITOR)
                    && longPathGetsLess(run, LAST_MINUTE)))
        .with(charts("", run));
  }

  static Section shallowBuffers(Bench bench) {
    Result run = bench.run(scenario(15));
    return section(run, 15)
        .with(
            new Claim(
                "While only one link is full, its two flows get the same rate.",
                format(
                    "Long path first: %s kbit/s at %s ms.",
                    each(run, LAST_MINUTE, Figures::kbps),
                    each(run, LAST_MINUTE, Figures::delayMillis)),
                run.fairness(LAST_MINUTE) >= FAIR),
            new Claim(
                "With both full, the long path pays in loss and in delay, and gets less.",
                format(
                    "Long path first: %s kbit/s at %s ms. It loses %.1f%%.",
                    each(run, WITH_VISITOR, Figures::kbps),
                    each(run, WITH_VISITOR, Figures::delayMillis),
                    100 * run.flow(0).scored().loss()),
                longPathGetsLess(run, WITH_VISITOR)
                    && run.flow(0).scored().loss() > 0
                    && run.flow(0).scored().delayMillis() > THRESHOLD_MILLIS))
        .with(charts("", run));
  }

  private static Section section(Result run, int buffer) {
    return new Section(
        run.scenario().name(),
        "Two links of 2.5 Mbit/s, 25 ms and "
            + buffer
            + " packets, with 500 kbit/s of cross traffic over both. The flow on the second link sends from 100 to 260 s.");
  }

  private static boolean longPathGetsLess(Result run, Span span) {
    return run.flow(0).in(span).kbps() < run.flow(1).in(span).kbps();
  }
}
