package org.steadycall.lab.sim;

import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** Keeps a flow's score in a bounded space, however long the run. */
final class Recorder {
  /** About one for each pixel across a chart. */
  private static final int MAX_SLICES = 600;

  /** A shorter slice holds so few packets that its rate would jump. */
  private static final TimeDelta SLICE_UNIT = millis(250);

  private final Flow flow;
  private final Scenario scenario;

  /** The parts of the scored span in which the flow runs. */
  private final List<Span> running;

  private final TimeDelta slice;
  private final List<Counters> slices;
  private final Counters scored = new Counters();
  private final Histogram delays = new Histogram();
  private final Histogram frameDelays = new Histogram();

  Recorder(Flow flow, Scenario scenario) {
    this.flow = flow;
    this.scenario = scenario;
    running = flow.activeIn(scenario.scored());
    slice = SLICE_UNIT.times(Math.ceil(scenario.duration().dividedBy(SLICE_UNIT) / MAX_SLICES));
    slices =
        Stream.generate(Counters::new)
            .limit((long) Math.ceil(scenario.duration().dividedBy(slice)))
            .toList();
  }

  void onSent(DataSize size, Timestamp now) {
    count(now, counters -> counters.sent(size));
  }

  void onLost(Timestamp now) {
    count(now, Counters::lost);
  }

  void onDelivered(DataSize size, TimeDelta delay, Timestamp now) {
    count(now, counters -> counters.delivered(size, delay));
    if (isScored(now)) {
      delays.add(delay);
    }
  }

  void onFrame(TimeDelta delay, Timestamp now) {
    if (isScored(now)) {
      frameDelays.add(delay);
    }
  }

  private boolean isScored(Timestamp now) {
    for (Span span : running) {
      if (span.contains(now)) {
        return true;
      }
    }
    return false;
  }

  private void count(Timestamp now, Consumer<Counters> event) {
    event.accept(slices.get((int) (now.nanos() / slice.nanos())));
    if (isScored(now)) {
      event.accept(scored);
    }
  }

  FlowResult finish() {
    List<Figures> series =
        IntStream.range(0, slices.size())
            .mapToObj(
                i ->
                    slices
                        .get(i)
                        .over(
                            new Span(
                                slice.times(i), slice.times(i + 1).atMost(scenario.duration()))))
            .toList();
    return new FlowResult(
        flow,
        scored.over(
            scenario.scored(),
            running.stream().map(Span::length).reduce(TimeDelta.ZERO, TimeDelta::plus)),
        delays.percentile(95),
        frameDelays.percentile(95),
        series);
  }

  private static final class Counters {
    private long sentBytes;
    private long deliveredBytes;
    private long delivered;
    private long lost;
    private double delaySum;
    private double maxDelay;

    void sent(DataSize size) {
      sentBytes += size.bytes();
    }

    void lost() {
      lost++;
    }

    void delivered(DataSize size, TimeDelta delay) {
      deliveredBytes += size.bytes();
      delivered++;
      delaySum += delay.toMillis();
      maxDelay = Math.max(maxDelay, delay.toMillis());
    }

    Figures over(Span span) {
      return over(span, span.length());
    }

    Figures over(Span span, TimeDelta counted) {
      return new Figures(
          span,
          counted,
          bytes(sentBytes),
          bytes(deliveredBytes),
          delivered,
          lost,
          delaySum,
          maxDelay);
    }
  }
}
