package org.steadycall.app.cli;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.steadycall.lab.sim.Figures;
import org.steadycall.lab.sim.Result;
import org.steadycall.text.Words;

/** What {@code simulate --json} prints. A figure of no packets is null. */
final class LabJson {
  private LabJson() {}

  static String of(Result run) {
    return text(Map.of("flows", flows(run)));
  }

  static String of(List<Result> runs) {
    return text(
        Map.of(
            "runs",
            runs.stream()
                .map(
                    run ->
                        new TreeMap<>(Map.of("name", run.scenario().name(), "flows", flows(run)))
                            .descendingMap())
                .toList()));
  }

  private static List<?> flows(Result run) {
    return run.flows().stream().map(flow -> fieldsOf(flow.scored())).toList();
  }

  private static Map<String, ?> fieldsOf(Figures figures) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("kbps", rounded(figures.kbps(), 1));
    fields.put("owd_ms", rounded(figures.delayMillis(), 2));
    fields.put("loss", rounded(figures.loss(), 5));
    return fields;
  }

  private static @Nullable BigDecimal rounded(double value, int decimals) {
    return Double.isFinite(value) ? new BigDecimal(Words.number(value, decimals)) : null;
  }

  private static String text(Map<String, ?> fields) {
    try {
      return JSON.std.with(JSON.Feature.WRITE_NULL_PROPERTIES).asString(fields);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
