package org.steadycall.app.tuning;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.stats.Measure;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.input.Readings;
import org.steadycall.text.TextFile;
import org.steadycall.text.UserException;

/** Reads a script, and tries each step, so that no mistake waits for the call to show. */
final class ScriptReader {
  private static final Readings READ = Readings.AFTER_FLAGS;

  /** Far more than anyone writes. */
  private static final int MAX_LINE = 2000;

  private static final Pattern STEP = Pattern.compile("(?i)at\\s+([^:]+?)\\s*:\\s*(.+)");
  private static final Pattern HANG_UP = Pattern.compile("(?i)hang[- ]?up");
  private static final Pattern SETTING = Pattern.compile("([^\\s=]+)[\\s=]*(.*)");
  private static final Pattern LIMIT =
      Pattern.compile(
          "(?i)expect\\s+([\\w-]+)\\s*(<=|≤|>=|≥)\\s*(.+?)(?:\\s+from\\s+(.+?))?(?:\\s+to\\s+(.+))?");

  private record Written(Script.Step step, TextFile.Line line) {}

  private final Path file;
  private final List<Written> steps = new ArrayList<>();
  private final List<Limit> limits = new ArrayList<>();
  private Optional<TimeDelta> hangUpAt = Optional.empty();

  ScriptReader(Path file) {
    this.file = file;
  }

  Script read(Tuning start) {
    TextFile.lines(file).forEach(this::add);
    if (steps.isEmpty() && limits.isEmpty() && hangUpAt.isEmpty()) {
      throw new UserException(file + ": The script is empty, so it would test nothing.");
    }
    steps.sort(Comparator.comparingLong(written -> written.step().at().nanos()));
    Tuning tuning = start;
    for (Written written : steps) {
      if (hangUpAt.filter(written.step().at()::exceeds).isPresent()) {
        throw written.line().refused("This comes after the script has hung up.");
      }
      if (written.step().action() instanceof Script.Tune tune) {
        Tuning before = tuning;
        tuning = written.line().blame(() -> tune.change().apply(before));
      }
    }
    return new Script(steps.stream().map(Written::step).toList(), hangUpAt, List.copyOf(limits));
  }

  private void add(TextFile.Line line) {
    if (line.text().length() > MAX_LINE) {
      throw line.refused("The line is too long.");
    }
    Matcher step = STEP.matcher(line.text());
    Matcher limit = LIMIT.matcher(line.text());
    if (limit.matches()) {
      limits.add(line.blame(() -> limit(limit)));
    } else if (!step.matches()) {
      throw line.refused(
          "Write a step such as \"at 10 s: threshold 160\", or a limit such as \"expect delay-p95 <= 200 ms\".");
    } else if (!HANG_UP.matcher(step.group(2)).matches()) {
      steps.add(new Written(line.blame(() -> step(step.group(1), step.group(2))), line));
    } else if (hangUpAt.isEmpty()) {
      hangUpAt = Optional.of(line.blame(() -> READ.duration(step.group(1))));
    } else {
      throw line.refused("The script hangs up twice.");
    }
  }

  private Script.Step step(String time, String action) {
    Matcher setting = SETTING.matcher(action);
    if (!setting.matches()) {
      throw new IllegalArgumentException("Name a setting, as in \"threshold 160\".");
    }
    return new Script.Step(READ.moment(time), action(setting.group(1), setting.group(2)));
  }

  private Script.Action action(String name, String value) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "mute" -> new Script.Mute(value.isEmpty() || Settings.parseOnOrOff("Mute", value));
      case "unmute" ->
          new Script.Mute(!(value.isEmpty() || Settings.parseOnOrOff("Unmute", value)));
      case "camera" -> new Script.Camera(Settings.parseOnOrOff("The camera", value));
      case "share" -> new Script.Share(shared(value));
      default -> new Script.Tune(Knob.named(name).to(value, file.resolveSibling("")));
    };
  }

  private static Optional<String> shared(String value) {
    if (value.isEmpty()) {
      throw new IllegalArgumentException("Say what to share: screen, a window's title, or off.");
    }
    return Optional.of(value)
        .filter(name -> !name.equalsIgnoreCase("off"))
        .map(name -> name.replaceFirst("^[\"'“](.*)[\"'”]$", "$1"));
  }

  private static Limit limit(Matcher line) {
    Measure measure = Measure.named(line.group(1));
    TimeDelta from = Optional.ofNullable(line.group(4)).map(READ::moment).orElse(TimeDelta.ZERO);
    Optional<TimeDelta> to = Optional.ofNullable(line.group(5)).map(READ::moment);
    if (to.filter(end -> !end.exceeds(from)).isPresent()) {
      throw new IllegalArgumentException("The time after \"to\" must be the later one.");
    }
    return new Limit(
        measure, line.group(2).matches("<=|≤"), measure.metric().parse(line.group(3)), from, to);
  }
}
