package org.steadycall.lab.study;

import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.lab.sim.Flow.flow;

import java.util.List;
import java.util.function.BiFunction;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.link.Steps;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.sim.Span;
import org.steadycall.lab.sim.Traffic;
import org.steadycall.lab.window.Tcp;
import org.steadycall.lab.window.WindowTraffic;

/**
 * A test case modelled on RFC 8867, section 5.
 *
 * @param flows adds the flows to a scenario that has the link
 */
record RmcatCase(
    String name,
    String description,
    int seconds,
    LinkSpec there,
    LinkSpec back,
    BiFunction<Scenario, Traffic, Scenario> flows) {
  private static final TimeDelta DELAY = millis(50);

  static List<RmcatCase> all() {
    return List.of(
        of(
            "Variable capacity",
            "One flow on a link of 1, 2.5, 0.6 and 1 Mbit/s in turn.",
            100,
            steps(1, 40, 2.5, 60, 0.6, 80, 1),
            (scenario, traffic) -> scenario.with(flow("Flow", traffic))),
        of(
            "Variable capacity with two flows",
            "Two flows on a link of 4, 2, 3.5, 1 and 2 Mbit/s in turn.",
            125,
            steps(4, 25, 2, 50, 3.5, 75, 1, 100, 2),
            (scenario, traffic) -> scenario.with(2, flow("Flow", traffic))),
        new RmcatCase(
            "Congested feedback",
            "One flow each way, so each one's feedback waits behind the other's data.",
            100,
            steps(2, 20, 1, 40, 0.5, 60, 2),
            steps(2, 35, 0.8, 70, 2),
            (scenario, traffic) ->
                scenario.with(flow("There", traffic), flow("Back", traffic).inReverse())),
        of(
            "Latecomers",
            "Three flows on 3.5 Mbit/s, from 0, 20 and 40 s.",
            120,
            steps(3.5),
            (scenario, traffic) ->
                scenario.with(
                    flow("First", traffic),
                    flow("Second", traffic).from(TimeDelta.seconds(20)),
                    flow("Third", traffic).from(TimeDelta.seconds(40)))),
        of(
            "Mixed delays",
            "Five flows on 4 Mbit/s, with 10 to 150 ms each way. They start 10 s apart.",
            300,
            steps(4).withDelay(TimeDelta.ZERO),
            RmcatCase::mixedDelays),
        longTcp(300),
        longTcp(1000),
        of(
            "Short TCP",
            "Two flows on 2 Mbit/s, and ten sources that each fetch 30 to 50 KB by CUBIC about every 10 s.",
            300,
            steps(2),
            (scenario, traffic) ->
                scenario
                    .with(2, flow("Flow", traffic))
                    .with(10, flow("TCP", WindowTraffic.browsing(Tcp.CUBIC)).inBackground())),
        of(
            "Pause",
            "Three flows on 3.5 Mbit/s. One is silent from 40 to 60 s.",
            120,
            steps(3.5),
            (scenario, traffic) ->
                scenario
                    .with(2, flow("Flow", traffic))
                    .with(flow("Pausing", traffic).silentIn(Span.between(40, 60)))));
  }

  /** The case for one controller, scored from start to end. */
  Scenario scenarioFor(Contender contender) {
    return flows.apply(
        Scenario.scenario(name + ": " + contender.name(), TimeDelta.seconds(seconds))
            .scoredOn(Span.between(0, seconds))
            .over(there, back),
        contender.traffic());
  }

  private static RmcatCase of(
      String name,
      String description,
      int seconds,
      LinkSpec link,
      BiFunction<Scenario, Traffic, Scenario> flows) {
    return new RmcatCase(name, description, seconds, link, link, flows);
  }

  private static RmcatCase longTcp(int queueMillis) {
    return of(
        "Long TCP, queue of " + queueMillis + " ms",
        "A CUBIC download on 2 Mbit/s, and one flow that joins it after 5 s.",
        120,
        steps(2).withBuffer(millis(queueMillis)),
        (scenario, traffic) ->
            scenario.with(
                flow("Flow", traffic).from(TimeDelta.seconds(5)),
                flow("TCP", WindowTraffic.download(Tcp.CUBIC, Tcp.FULL_PACKET)).inBackground()));
  }

  private static Scenario mixedDelays(Scenario scenario, Traffic traffic) {
    for (int delay : List.of(10, 25, 50, 100, 150)) {
      scenario =
          scenario.with(
              flow(delay + " ms", traffic)
                  .withExtraDelay(millis(delay))
                  .from(TimeDelta.seconds(10.0 * scenario.flows().size())));
    }
    return scenario;
  }

  /** A first rate in Mbit/s, then pairs of a second and the rate from then on. */
  private static LinkSpec steps(double first, double... changes) {
    Steps steps = Steps.fixed(mbps(first));
    for (int i = 0; i < changes.length; i += 2) {
      steps = steps.then(mbps(changes[i + 1]), TimeDelta.seconds(changes[i]));
    }
    return LinkSpec.link(steps, DELAY);
  }
}
