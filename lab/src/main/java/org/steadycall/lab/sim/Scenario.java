package org.steadycall.lab.sim;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.link.LinkSpec;

/**
 * Links in a row, and the flows over them. One link is a dumbbell; several, with flows that cross
 * only some, are a parking lot.
 *
 * @param scored the part of the run that its summary is about
 */
public record Scenario(
    String name, TimeDelta duration, Span scored, List<Hop> hops, List<Flow> flows) {
  /** A link's two directions. */
  public record Hop(String name, LinkSpec there, LinkSpec back) {}

  /** An empty scenario that is scored on its last third. */
  public static Scenario scenario(String name, TimeDelta duration) {
    return new Scenario(name, duration, Span.lastThirdOf(duration), List.of(), List.of());
  }

  public Scenario scoredOn(Span scored) {
    return new Scenario(name, duration, scored, hops, flows);
  }

  /** Adds a link that is the same both ways. */
  public Scenario over(LinkSpec link) {
    return over(link, link);
  }

  public Scenario over(LinkSpec there, LinkSpec back) {
    return over(new Hop("Link " + (hops.size() + 1), there, back));
  }

  public Scenario over(Hop hop) {
    return new Scenario(
        name, duration, scored, Stream.concat(hops.stream(), Stream.of(hop)).toList(), flows);
  }

  public Scenario with(Flow... more) {
    return new Scenario(
        name, duration, scored, hops, Stream.concat(flows.stream(), Stream.of(more)).toList());
  }

  /** Adds copies of a flow. If there are several, they are numbered. */
  public Scenario with(int count, Flow flow) {
    return with(
        IntStream.rangeClosed(1, count)
            .mapToObj(i -> count == 1 ? flow : flow.named(flow.name() + " " + i))
            .toArray(Flow[]::new));
  }

  /** The places of the links that a flow crosses, in the order that data going forward would. */
  public List<Integer> hopsOf(Flow flow) {
    return flow.hops().isEmpty() ? IntStream.range(0, hops.size()).boxed().toList() : flow.hops();
  }

  /** The result depends on the scenario and the seed alone. */
  public Result run(long seed) {
    return run(seed, share -> {});
  }

  /** Tells {@code progress} the share that is done, about once for each simulated second. */
  public Result run(long seed, DoubleConsumer progress) {
    return new Simulation(this, seed).run(progress);
  }
}
