package org.steadycall.lab.sim;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayList;
import java.util.List;
import org.steadycall.congestion.units.TimeDelta;

/**
 * One flow of a scenario.
 *
 * @param hops the links that it crosses, by their place in the scenario; empty for all of them
 * @param reversed whether its data goes the way that the others' feedback does
 * @param extraDelay each way, beside that of the links
 * @param active when it sends, in order
 * @param background whether it is only there to load the link
 */
public record Flow(
    String name,
    Traffic traffic,
    List<Integer> hops,
    boolean reversed,
    TimeDelta extraDelay,
    List<Span> active,
    boolean background) {
  private static final Span ALWAYS = new Span(TimeDelta.ZERO, seconds(1e9));

  public static Flow flow(String name, Traffic traffic) {
    return new Flow(name, traffic, List.of(), false, TimeDelta.ZERO, List.of(ALWAYS), false);
  }

  public boolean sendsThrough(Span span) {
    return active.stream().anyMatch(sending -> sending.covers(span));
  }

  /** The parts of that span in which it sends. */
  public List<Span> activeIn(Span span) {
    return active.stream()
        .filter(span::overlaps)
        .map(
            sending ->
                new Span(sending.from().atLeast(span.from()), sending.to().atMost(span.to())))
        .toList();
  }

  public Flow named(String name) {
    return new Flow(name, traffic, hops, reversed, extraDelay, active, background);
  }

  public Flow over(List<Integer> hops) {
    return new Flow(name, traffic, hops, reversed, extraDelay, active, background);
  }

  public Flow inReverse() {
    return new Flow(name, traffic, hops, true, extraDelay, active, background);
  }

  public Flow withExtraDelay(TimeDelta extraDelay) {
    return new Flow(name, traffic, hops, reversed, extraDelay, active, background);
  }

  public Flow inBackground() {
    return new Flow(name, traffic, hops, reversed, extraDelay, active, true);
  }

  public Flow from(TimeDelta start) {
    return start.exceeds(TimeDelta.ZERO) ? silentIn(new Span(TimeDelta.ZERO, start)) : this;
  }

  public Flow until(TimeDelta stop) {
    return silentIn(new Span(stop, ALWAYS.to()));
  }

  public Flow silentIn(Span pause) {
    var rest = new ArrayList<Span>();
    for (Span span : active) {
      if (pause.from().exceeds(span.from())) {
        rest.add(new Span(span.from(), span.to().atMost(pause.from())));
      }
      if (span.to().exceeds(pause.to())) {
        rest.add(new Span(span.from().atLeast(pause.to()), span.to()));
      }
    }
    return new Flow(name, traffic, hops, reversed, extraDelay, List.copyOf(rest), background);
  }
}
