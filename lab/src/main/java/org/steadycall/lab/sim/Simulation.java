package org.steadycall.lab.sim;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleConsumer;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** One run of a scenario. */
final class Simulation {
  /**
   * Flows that start together are this much apart at most, or their packets would march in step.
   */
  private static final TimeDelta STAGGER = millis(20);

  private static final TimeDelta PROGRESS_STEP = seconds(1);

  private final Scenario scenario;
  private final Timeline timeline = new Timeline();
  private final Random seeds;
  private final List<Bottleneck> there;
  private final List<Bottleneck> back;

  Simulation(Scenario scenario, long seed) {
    this.scenario = scenario;
    seeds = new Random(seed);
    there =
        scenario.hops().stream()
            .map(hop -> Bottleneck.of(hop.there(), seeds.nextLong(), timeline))
            .toList();
    back =
        scenario.hops().stream()
            .map(hop -> Bottleneck.of(hop.back(), seeds.nextLong(), timeline))
            .toList();
  }

  Result run(DoubleConsumer progress) {
    List<Recorder> recorders = scenario.flows().stream().map(this::attach).toList();
    for (TimeDelta done = TimeDelta.ZERO; scenario.duration().exceeds(done); ) {
      done = done.plus(PROGRESS_STEP).atMost(scenario.duration());
      timeline.runUntil(Timestamp.ZERO.plus(done));
      progress.accept(done.dividedBy(scenario.duration()));
    }
    return new Result(scenario, recorders.stream().map(Recorder::finish).toList());
  }

  private Recorder attach(Flow flow) {
    var hops = new ArrayList<>(scenario.hopsOf(flow));
    var forward = new Wire.Route(hops.stream().map(there::get).toList(), flow.extraDelay());
    Collections.reverse(hops);
    var backward = new Wire.Route(hops.stream().map(back::get).toList(), flow.extraDelay());
    var recorder = new Recorder(flow, scenario);
    Wire wire =
        flow.reversed()
            ? new Wire(timeline, backward, forward, recorder, seeds.nextLong())
            : new Wire(timeline, forward, backward, recorder, seeds.nextLong());

    Traffic.Sender sender = flow.traffic().attachTo(wire);
    Timestamp origin = Timestamp.ZERO.plus(STAGGER.times(seeds.nextDouble()));
    for (Span span : flow.active()) {
      timeline.at(origin.plus(span.from()), sender::start);
      timeline.at(origin.plus(span.to()), sender::stop);
    }
    return recorder;
  }
}
