package org.steadycall.lab.input;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.steadycall.lab.sim.Flow;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.sim.Span;
import org.steadycall.text.BadFileException;
import org.steadycall.text.Quantity;

/** A user's own scenario, and the seed that it names. docs/lab.md describes the format. */
public record ScenarioFile(Scenario scenario, Optional<Long> seed) {
  private static final Readings READ = Readings.IN_FILES;
  private static final int VERSION = 1;
  private static final int MAX_LINKS = 32;
  private static final Pattern TO = Pattern.compile("(?i)\\s*(?:\\bto\\b|[-–])\\s*");

  public static ScenarioFile read(Path file) {
    List<Stanza> stanzas = Stanza.readAll(file);
    Stanza top = stanzas.get(0);
    top.read("version", ScenarioFile::version);
    String title = top.read("title", text -> text).orElse(String.valueOf(file.getFileName()));
    Scenario scenario =
        Scenario.scenario(title, top.read("duration", READ::duration).orElse(seconds(60)));
    scenario = top.amend(scenario, "score", (it, text) -> it.scoredOn(spanIn(it, text)));
    Optional<Long> seed = top.read("seed", READ::seed);
    top.refuseTheRest();

    var flows = new ArrayList<Stanza>();
    for (Stanza stanza : stanzas.subList(1, stanzas.size())) {
      switch (stanza.kind()) {
        case "link" -> scenario = withLink(scenario, stanza);
        case "flow" -> flows.add(stanza);
        default ->
            throw stanza.heading().refused("A heading must start with \"link\" or \"flow\".");
      }
    }
    if (scenario.hops().isEmpty() || flows.isEmpty()) {
      throw new BadFileException(file, "A scenario needs a [link] and a [flow].");
    }
    for (Stanza stanza : flows) {
      scenario = withFlows(scenario, stanza);
    }
    return new ScenarioFile(scenario, seed);
  }

  private static int version(String text) {
    if (Quantity.NUMBER.parse(text, 0, Integer.MAX_VALUE) != VERSION) {
      throw new IllegalArgumentException(
          "This Steadycall reads scenarios of version " + VERSION + ".");
    }
    return VERSION;
  }

  private static Scenario withLink(Scenario scenario, Stanza stanza) {
    Scenario more =
        scenario.over(
            LinkStanza.read(stanza, stanza.nameOr("Link " + (scenario.hops().size() + 1))));
    check(stanza, more.hops().stream().map(Scenario.Hop::name).toList(), MAX_LINKS);
    return more;
  }

  private static Scenario withFlows(Scenario scenario, Stanza stanza) {
    Flow flow =
        TrafficSettings.read(stanza, stanza.nameOr("Flow " + (scenario.flows().size() + 1)));
    flow = stanza.amend(flow, "links", (it, text) -> it.over(route(scenario, text)));
    flow =
        stanza.amend(
            flow,
            "direction",
            (it, text) -> Readings.choice(text, Map.of("forward", it, "back", it.inReverse())));
    flow = stanza.amend(flow, "delay", (it, text) -> it.withExtraDelay(READ.delay(text)));
    flow = stanza.amend(flow, "start", (it, text) -> sending(it.from(READ.moment(text)), scenario));
    flow = stanza.amend(flow, "stop", (it, text) -> sending(it.until(READ.moment(text)), scenario));
    flow = stanza.amend(flow, "pause", (it, text) -> sending(paused(it, text), scenario));
    int count = stanza.read("count", READ::flows).orElse(1);
    stanza.refuseTheRest();

    // Copies that have no name of their own carry on the numbering of the file's flows.
    Scenario more = scenario;
    for (int i = 1; i <= count; i++) {
      String name = stanza.nameOr("");
      more =
          more.with(
              flow.named(
                  name.isEmpty()
                      ? "Flow " + (more.flows().size() + 1)
                      : count == 1 ? name : name + " " + i));
    }
    check(stanza, more.flows().stream().map(Flow::name).toList(), Readings.MAX_FLOWS);
    return more;
  }

  private static void check(Stanza stanza, List<String> names, int most) {
    if (names.size() > most) {
      throw stanza
          .heading()
          .refused("A scenario may have " + most + " " + stanza.kind() + "s at most.");
    }
    if (names.stream().map(name -> name.toLowerCase(Locale.ROOT)).distinct().count()
        < names.size()) {
      throw stanza.heading().refused("Another " + stanza.kind() + " has this name.");
    }
  }

  private static List<Integer> route(Scenario scenario, String text) {
    Map<String, Integer> places =
        IntStream.range(0, scenario.hops().size())
            .boxed()
            .collect(
                Collectors.toMap(
                    i -> scenario.hops().get(i).name().toLowerCase(Locale.ROOT), i -> i));
    List<Integer> route =
        Readings.list(text).stream().map(name -> Readings.choice(name, places)).toList();
    if (route.isEmpty()) {
      throw new IllegalArgumentException("Name at least one link.");
    }
    return route;
  }

  private static Flow paused(Flow flow, String pauses) {
    for (String pause : Readings.list(pauses)) {
      flow = flow.silentIn(span(pause));
    }
    return flow;
  }

  private static Flow sending(Flow flow, Scenario scenario) {
    if (flow.active().isEmpty() || !scenario.duration().exceeds(flow.active().get(0).from())) {
      throw new IllegalArgumentException("With this, the flow would never send.");
    }
    return flow;
  }

  private static Span spanIn(Scenario scenario, String text) {
    Span span = span(text);
    if (span.to().exceeds(scenario.duration()) || seconds(1).exceeds(span.length())) {
      throw new IllegalArgumentException(
          "Score at least a second, and no further than the duration.");
    }
    return span;
  }

  private static Span span(String text) {
    String[] ends = TO.split(text, -1);
    if (ends.length != 2) {
      throw new IllegalArgumentException(
          "\"" + text + "\" is not a stretch of time, such as 40 s to 60 s.");
    }
    // In "40 to 60 s", the unit serves both ends.
    String unit = Quantity.NUMBER.fits(ends[0]) ? ends[1].replaceFirst("^[\\d.,]+", "") : "";
    return new Span(READ.moment(ends[0] + unit), READ.moment(ends[1]));
  }
}
