package org.steadycall.app.tuning;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.steadycall.app.settings.Settings;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Profile;
import org.steadycall.lab.input.Readings;
import org.steadycall.text.Quantity;
import org.steadycall.text.Words;

/**
 * One thing that can be tuned, with its value as text: the same in the pane, a script and a report.
 */
public enum Knob {
  THRESHOLD,
  PROFILE,
  H,
  BETA,
  GAIN,
  SMOOTHING,
  MIN_RATE,
  MAX_RATE,
  LINK;

  private static final Readings READ = Readings.AFTER_FLAGS;

  static Knob named(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replace('_', '-').replace("β", "beta");
    return Stream.of(values())
        .filter(knob -> knob.toString().equals(plain))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "There is no setting \""
                        + name
                        + "\". There are: "
                        + Stream.of(values()).map(Knob::toString).collect(joining(", "))
                        + ", mute, camera, share."));
  }

  public String valueIn(Tuning tuning) {
    Parameters set = tuning.parameters();
    return switch (this) {
      case THRESHOLD -> Settings.format(set.threshold());
      case PROFILE -> set.profile().name().toLowerCase(Locale.ROOT);
      case H -> Words.number(set.weight().toKbps(), 1);
      case BETA -> Words.number(set.beta(), 3);
      case GAIN -> Words.number(set.gain(), 3);
      case SMOOTHING -> Words.number(set.smoothing(), 3);
      case MIN_RATE -> Words.number(set.minRate().toKbps(), 1);
      case MAX_RATE -> Words.number(set.maxRate().toKbps(), 1);
      case LINK -> tuning.link().map(Emulation::toString).orElse(Emulation.OFF);
    };
  }

  /** As {@link #to(String, Path)}, in the working folder. */
  public UnaryOperator<Tuning> to(String value) {
    return to(value, Path.of(""));
  }

  /**
   * The change that sets this knob. Both this and the change refuse a bad value by an {@link
   * IllegalArgumentException} with a sentence.
   *
   * @param folder where a trace is looked for. It is read now, and not when the change is made
   */
  UnaryOperator<Tuning> to(String value, Path folder) {
    return switch (this) {
      case THRESHOLD -> setting(Settings.parseThreshold(value), Parameters::withThreshold);
      case PROFILE -> setting(parseProfile(value), Parameters::withProfile);
      case H -> setting(READ.rate(value), Parameters::withWeight);
      case BETA -> setting(number(value), Parameters::withBeta);
      case GAIN -> setting(number(value), Parameters::withGain);
      case SMOOTHING -> setting(number(value), Parameters::withSmoothing);
      case MIN_RATE ->
          setting(READ.rate(value), (set, min) -> set.withRateLimits(min, set.maxRate()));
      case MAX_RATE ->
          setting(READ.rate(value), (set, max) -> set.withRateLimits(set.minRate(), max));
      case LINK -> {
        Optional<Emulation> link = Emulation.parse(value, folder);
        yield tuning -> tuning.withLink(link);
      }
    };
  }

  /** Throws {@link IllegalArgumentException} with a sentence. */
  public static Profile parseProfile(String text) {
    return Stream.of(Profile.values())
        .filter(profile -> profile.name().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("The profile must be tuned or paper."));
  }

  private static <T> UnaryOperator<Tuning> setting(
      T value, BiFunction<Parameters, T, Parameters> setter) {
    return tuning -> tuning.with(set -> setter.apply(set, value));
  }

  /** Its range is for {@link Parameters} to check. */
  private static double number(String text) {
    return Quantity.NUMBER.parse(text, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
