package org.steadycall.lab.study;

import static java.util.stream.Collectors.joining;
import static org.steadycall.text.Words.number;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.report.Block;
import org.steadycall.lab.sim.Flow;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.sim.Span;

/** Says what was run, so that a page can be understood without its scenario. */
final class ScenarioTables {
  private ScenarioTables() {}

  static Block.Table flows(Scenario scenario) {
    var notes = new HashMap<String, String>();
    var rows = new ArrayList<List<String>>();
    for (Flow flow : scenario.flows()) {
      notes.put(flow.name(), flow.traffic().description());
      String times =
          flow.activeIn(new Span(TimeDelta.ZERO, scenario.duration())).stream()
              .map(span -> inSeconds(span.from()) + " to " + inSeconds(span.to()))
              .collect(joining(", "));
      String links =
          scenario.hopsOf(flow).stream()
              .map(hop -> scenario.hops().get(hop).name())
              .collect(joining(", "));
      String extra =
          flow.extraDelay().equals(TimeDelta.ZERO)
              ? ""
              : ", and " + inMillis(flow.extraDelay()) + " more";
      rows.add(List.of(flow.name(), times, links + (flow.reversed() ? ", back" : "") + extra));
    }
    return new Block.Table("The flows", List.of("Flow", "Sends", "Crosses"), rows, notes, Map.of());
  }

  static Block.Table link(Scenario.Hop hop) {
    var rows = new ArrayList<List<String>>();
    Map<String, String> back = facts(hop.back());
    facts(hop.there())
        .forEach((name, there) -> rows.add(List.of(name, there, back.getOrDefault(name, ""))));
    return new Block.Table(hop.name(), List.of("", "There", "Back"), rows);
  }

  private static Map<String, String> facts(LinkSpec link) {
    var facts = new LinkedHashMap<String, String>();
    facts.put("Capacity", link.capacity().toString());
    facts.put(
        "Delay",
        inMillis(link.delay())
            + link.reroute()
                .map(route -> ", " + inMillis(route.delay()) + " from " + inSeconds(route.at()))
                .orElse(""));
    facts.put("Buffer", link.buffer().toString());
    facts.put(
        "Random loss",
        number(100 * link.loss().share(), 3)
            + (link.loss().burst() > 1 ? "% in bursts of " + number(link.loss().burst(), 2) : "%"));
    facts.put("Jitter", inMillis(link.jitter()));
    facts.put("Reordered", number(100 * link.reordering(), 3) + "%");
    facts.put(
        "Stalls",
        link.stalls()
            .map(stalls -> inMillis(stalls.length()) + " every " + inMillis(stalls.period()))
            .orElse("None"));
    facts.put(
        "Policer",
        link.policer()
            .map(policer -> policer.rate() + ", with a burst of " + inMillis(policer.burst()))
            .orElse("None"));
    return facts;
  }

  private static String inSeconds(TimeDelta time) {
    return number(time.toSeconds(), 3) + " s";
  }

  private static String inMillis(TimeDelta time) {
    return number(time.toMillis(), 3) + " ms";
  }
}
