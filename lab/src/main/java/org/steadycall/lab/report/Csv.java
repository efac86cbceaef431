package org.steadycall.lab.report;

import static org.steadycall.text.Words.number;

import java.util.List;
import org.steadycall.lab.sim.Figures;
import org.steadycall.lab.sim.FlowResult;
import org.steadycall.lab.sim.Result;
import org.steadycall.text.Words;

/** The runs as RFC 4180 tables. A figure of no packets is an empty field. */
final class Csv {
  private static final String COLUMNS = "run,flow,from_s,to_s,sent_kbps,kbps,owd_ms,loss";

  private Csv() {}

  /** A row for each flow, over its run's scored span. */
  static String flows(List<Result> runs) {
    var csv = new StringBuilder(COLUMNS + ",owd_p95_ms,frame_p95_ms\r\n");
    for (Result run : runs) {
      for (FlowResult flow : run.flows()) {
        csv.append(
                String.join(
                    ",",
                    names(run, flow),
                    figures(flow.scored()),
                    number(flow.delayP95(), 0),
                    number(flow.frameDelayP95(), 0)))
            .append("\r\n");
      }
    }
    return csv.toString();
  }

  /** A row for each slice of each flow. */
  static String series(List<Result> runs) {
    var csv = new StringBuilder(COLUMNS + "\r\n");
    for (Result run : runs) {
      for (FlowResult flow : run.flows()) {
        String names = names(run, flow);
        flow.series()
            .forEach(slice -> csv.append(names).append(',').append(figures(slice)).append("\r\n"));
      }
    }
    return csv.toString();
  }

  private static String names(Result run, FlowResult flow) {
    return Words.csvField(run.scenario().name()) + "," + Words.csvField(flow.flow().name());
  }

  private static String figures(Figures figures) {
    return String.join(
        ",",
        number(figures.span().from().toSeconds(), 3),
        number(figures.span().to().toSeconds(), 3),
        number(figures.sentKbps(), 1),
        number(figures.kbps(), 1),
        number(figures.delayMillis(), 2),
        number(figures.loss(), 5));
  }
}
