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
  private final TimeDelta slice;
  private final List<Counters> slices;
  private final Counters scored = new Counters();
  private final Histogram delays = new Histogram();
  private final Histogram frameDelays = new Histogram();

  Recorder(Flow flow, Scenario scenario) {
    this.flow = flow;
    this.scenario = scenario;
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
    if (scenario.scored().contains(now)) {
      delays.add(delay);
    }
  }

  void onFrame(TimeDelta delay, Timestamp now) {
    if (scenario.scored().contains(now)) {
      frameDelays.add(delay);
    }
  }

  private void count(Timestamp now, Consumer<Counters> event) {
    event.accept(slices.get((int) (now.nanos() / slice.nanos())));
    if (scenario.scored().contains(now)) {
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
        scored.over(scenario.scored()),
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
      return new Figures(
          span, bytes(sentBytes), bytes(deliveredBytes), delivered, lost, delaySum, maxDelay);
    }
  }
}
