package org.steadycall.app.tuning;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.text.UserException;

/**
 * Timed changes to a call, and the limits that it must keep. Times count from when it connects.
 *
 * @param steps in order of time
 */
public record Script(List<Step> steps, Optional<TimeDelta> hangUpAt, List<Limit> limits) {
  public static final Script NONE = new Script(List.of(), Optional.empty(), List.of());

  public record Step(TimeDelta at, Action action) {}

  /** What a step does. */
  public sealed interface Action {}

  public record Tune(UnaryOperator<Tuning> change) implements Action {}

  public record Mute(boolean on) implements Action {}

  public record Camera(boolean on) implements Action {}

  /** {@code name} is as {@code --share} takes it, or empty to stop. */
  public record Share(Optional<String> name) implements Action {}

  /**
   * Throws {@link UserException}, with the line at fault. {@code start} is what the call begins
   * with.
   */
  public static Script read(Path file, Tuning start) {
    return new ScriptReader(file).read(start);
  }
}
