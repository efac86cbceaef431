package org.steadycall.app.tuning;

import java.util.Optional;
import org.steadycall.app.stats.CallLog;
import org.steadycall.app.stats.Measure;
import org.steadycall.app.stats.Stretch;
import org.steadycall.app.stats.Term;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.text.Words;

/**
 * What a call must keep to.
 *
 * @param atMost or else at least
 * @param to empty for the call's end
 */
public record Limit(
    Measure measure, boolean atMost, double bound, TimeDelta from, Optional<TimeDelta> to) {
  /** The last statistics of a call can be this much older than its end. */
  private static final double LAST_SAMPLE_SECONDS = 1.5;

  /** Whether a limit was kept, the limit in words, and what was seen. */
  public record Verdict(boolean kept, String limit, String finding) {
    public String line() {
      return (kept ? "Kept      " : "Missed    ") + limit + ": " + finding;
    }
  }

  /** A limit that could not be measured in full is not kept. */
  public Verdict judge(CallLog call) {
    double end = to.map(TimeDelta::toSeconds).orElse(call.seconds());
    if (end > call.seconds() + LAST_SAMPLE_SECONDS) {
      return verdict(false, "the call ended too soon");
    }
    Stretch stretch = call.between(from.toSeconds(), end);
    double seen = measure.of(stretch);
    if (Double.isNaN(seen)) {
      return verdict(false, "there was nothing to measure" + needsOf(measure));
    }
    double unmeasured = measure.unmeasuredSeconds(stretch);
    return unmeasured > 0
        ? verdict(false, Words.format("nothing got through to measure for %.1f s", unmeasured))
        : verdict(
            atMost ? seen <= bound : seen >= bound, "it was " + measure.metric().format(seen));
  }

  private Verdict verdict(boolean kept, String finding) {
    return new Verdict(
        kept,
        measure
            + (atMost ? " <= " : " >= ")
            + measure.metric().format(bound)
            + (from.equals(TimeDelta.ZERO) ? "" : " from " + inSeconds(from))
            + to.map(end -> " to " + inSeconds(end)).orElse(""),
        finding);
  }

  private static String needsOf(Measure measure) {
    Term term = measure.metric().term();
    return term == Term.VOICE_DELAY || term == Term.CONCEALMENT
        ? "; a voice needs a microphone at one end and a speaker at the other, and either may be a file"
        : "";
  }

  private static String inSeconds(TimeDelta time) {
    return Words.number(time.toSeconds(), 3) + " s";
  }
}
