package org.steadycall.lab.call;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.sender.State;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.lab.sim.Flow;
import org.steadycall.lab.sim.Wire;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.events.SendStats;

/** What the forward sender of one simulated call did, by the second. */
final class CallTrace {
  record Sample(double second, SendStats stats) {}

  final List<Sample> samples = new ArrayList<>();
  private final NavigableMap<Double, Boolean> paused = new TreeMap<>(Map.of(0.0, false));

  /** A two-way call with voice and the default settings. */
  Flow flow() {
    return flow(Parameters.defaults(), true);
  }

  Flow flow(Parameters parameters, boolean twoWay) {
    return Flow.flow("Call", new CallTraffic(parameters, twoWay, this::listener));
  }

  boolean hasCompeted() {
    return samples.stream()
        .anyMatch(sample -> sample.stats().decision().state() == State.COMPETING);
  }

  boolean isPausedAt(double second) {
    return paused.floorEntry(second).getValue();
  }

  private MediaListener listener(Wire wire) {
    return new MediaListener() {
      @Override
      public void onStats(SendStats stats) {
        samples.add(new Sample(second(), stats));
      }

      @Override
      public void onOwnState(MediaState state) {
        paused.put(second(), state.picture() == MediaState.Picture.PAUSED);
      }

      private double second() {
        return wire.now().since(Timestamp.ZERO).toSeconds();
      }
    };
  }
}
