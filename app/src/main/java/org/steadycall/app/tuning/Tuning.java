package org.steadycall.app.tuning;

import static org.steadycall.congestion.units.DataRate.kbps;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Threshold;
import org.steadycall.congestion.units.DataRate;

/** The controller's parameters, and the emulated link if one is on. */
public record Tuning(Parameters parameters, Optional<Emulation> link) {
  /** Enough for 1080p of a face. */
  private static final DataRate USUAL_MAX_RATE = kbps(4000);

  public static final Tuning USUAL =
      new Tuning(
          Parameters.defaults().withRateLimits(Parameters.defaults().minRate(), USUAL_MAX_RATE),
          Optional.empty());

  public Tuning with(UnaryOperator<Parameters> change) {
    return new Tuning(change.apply(parameters), link);
  }

  public Tuning withThreshold(Threshold threshold) {
    return with(before -> before.withThreshold(threshold));
  }

  public Tuning withLink(Optional<Emulation> link) {
    return new Tuning(parameters, link);
  }

  /** Each knob that differs, as a script would set it. */
  public List<String> changesFrom(Tuning before) {
    return Stream.of(Knob.values())
        .filter(knob -> !knob.valueIn(this).equals(knob.valueIn(before)))
        .map(knob -> knob + " " + knob.valueIn(this))
        .toList();
  }
}
