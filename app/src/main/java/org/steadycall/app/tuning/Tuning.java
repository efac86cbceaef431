package org.steadycall.app.tuning;

import static org.steadycall.congestion.units.DataRate.kbps;

import java.util.ArrayList;
import java.util.Collections;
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

  /** A faster file would take the processor from the call. */
  private static final DataRate MAX_FILE_RATE = kbps(36_000);

  public static final Tuning USUAL =
      new Tuning(
          Parameters.defaults().withRateLimits(Parameters.defaults().minRate(), USUAL_MAX_RATE),
          Optional.empty());

  /**
   * The usual highest rate is the picture's, so a file may go faster. One that a user has set holds
   * for everything.
   */
  public DataRate filesBeyondMax() {
    return parameters.maxRate().equals(USUAL_MAX_RATE) ? MAX_FILE_RATE : DataRate.ZERO;
  }

  public Tuning with(UnaryOperator<Parameters> change) {
    return new Tuning(change.apply(parameters), link);
  }

  public Tuning withThreshold(Threshold threshold) {
    return with(before -> before.withThreshold(threshold));
  }

  public Tuning withLink(Optional<Emulation> link) {
    return new Tuning(parameters, link);
  }

  /** Each knob that is not as usual, on a line of its own. */
  public String format() {
    var lines = new ArrayList<>(changesFrom(USUAL));
    if (parameters.minRate().exceeds(USUAL_MAX_RATE)) {
      Collections.reverse(lines); // The highest rate must then be raised before the lowest.
    }
    return String.join("\n", lines);
  }

  /** Reads what {@link #format} wrote. Throws {@link IllegalArgumentException} with a sentence. */
  public static Tuning parse(String text) {
    Tuning tuning = USUAL;
    for (String line : text.lines().toList()) {
      String[] words = line.split(" ", 2);
      tuning = Knob.named(words[0]).to(words[1]).apply(tuning);
    }
    return tuning;
  }

  /** Each knob that differs, as a script would set it. */
  public List<String> changesFrom(Tuning before) {
    return Stream.of(Knob.values())
        .filter(knob -> !knob.valueIn(this).equals(knob.valueIn(before)))
        .map(knob -> knob + " " + knob.valueIn(this))
        .toList();
  }
}
