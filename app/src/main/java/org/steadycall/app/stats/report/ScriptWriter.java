package org.steadycall.app.stats.report;

import java.util.Map;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.Period;
import org.steadycall.app.stats.Sample;
import org.steadycall.app.stats.Stretch;
import org.steadycall.text.Words;

/** Writes a call's changes as a script that makes them again, at the same times. */
final class ScriptWriter {
  private final StringBuilder script =
      new StringBuilder("# Run it with: steadycall demo --headless --script FILE\n");

  private ScriptWriter() {}

  /**
   * It starts by setting every knob, so that the saved settings of the run that replays it make no
   * difference.
   */
  static String of(Stretch call) {
    var writer = new ScriptWriter();
    Sample first = call.samples().get(0);
    Map<String, String> start =
        Period.parse(first.heading().map(Sample.Heading::settings).orElse(""));
    start.putAll(Period.changedIn(first));
    writer.write(0, start);
    for (Sample sample : call.samples().subList(1, call.samples().size())) {
      double age = sample.get(Figure.CHANGE_AGE);
      writer.write(sample.seconds() - (Double.isNaN(age) ? 0 : age), Period.changedIn(sample));
    }
    return writer.script + step(Math.max(1, call.last(Figure.TIME)), "hang up");
  }

  private void write(double seconds, Map<String, String> values) {
    // The lowest rate may never pass the highest, so it makes way until the highest is set.
    boolean bothRates =
        values.containsKey("min-rate")
            && values.containsKey("max-rate")
            && !values.get("min-rate").equals("50");
    if (bothRates) {
      script
          .append(step(seconds, "min-rate 1"))
          .append(step(seconds, "max-rate " + values.remove("max-rate")));
    }
    values.forEach(
        (name, value) ->
            script.append(
                name.equals("share") && value.equals("window")
                    ? "# Give the window's title here: " + step(seconds, "share TITLE")
                    : step(seconds, name + " " + value)));
  }

  private static String step(double seconds, String action) {
    return "at " + Words.number(Math.max(0, seconds), 2) + " s: " + action + "\n";
  }
}
