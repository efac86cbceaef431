package org.steadycall.app.stats.report;

import java.util.List;
import org.steadycall.app.stats.Measure;
import org.steadycall.app.stats.Period;
import org.steadycall.app.stats.Stretch;

/**
 * One call of a sweep.
 *
 * @param page its own report, as a path from the sweep's page
 */
public record Trial(String link, String threshold, Stretch call, String page) {
  /** What is left once the call has settled. It is empty if the call was too short for that. */
  List<Period> periods() {
    return Period.of(call).stream().limit(1).toList();
  }

  double get(Measure measure) {
    return periods().stream()
        .mapToDouble(period -> measure.of(period.settled()))
        .findFirst()
        .orElse(Double.NaN);
  }
}
