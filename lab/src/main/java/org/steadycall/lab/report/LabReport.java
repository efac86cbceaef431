package org.steadycall.lab.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.steadycall.lab.sim.Result;
import org.steadycall.text.Words;

/**
 * What a reader is shown, and the runs that it rests on.
 *
 * @param opening what stands above the sections
 */
public record LabReport(
    String title, List<Block> opening, List<Section> sections, List<Result> runs) {
  public static final String PAGE = "report.html";

  /**
   * Stands near the start of each page and chart, by which a later run knows that it may replace
   * them.
   */
  public static final String SIGNATURE = "<!-- Written by Steadycall, which may replace it. -->\n";

  public String page() {
    return Html.page(this);
  }

  /** The text of each file, by its path in the report's folder. The page needs none of the rest. */
  public Map<String, String> files() {
    var files = new LinkedHashMap<String, String>();
    files.put(PAGE, page());
    files.put("flows.csv", Csv.flows(runs));
    files.put("series.csv", Csv.series(runs));
    for (Section section : sections) {
      for (Chart chart : section.all(Chart.class)) {
        files.put(
            "charts/" + Words.slug(section.title() + " " + chart.title()) + ".svg",
            SIGNATURE + ChartFile.of(chart));
      }
    }
    return files;
  }

  /** The claims and tables, as lines for a terminal. */
  public List<String> asText() {
    var lines = new ArrayList<String>();
    for (Section section : sections) {
      lines.add(section.title());
      for (Block.Claim claim : section.all(Block.Claim.class)) {
        lines.add("  " + claim.verdict() + ": " + claim.said());
        lines.add("    " + claim.seen());
      }
      section
          .all(Block.Table.class)
          .forEach(table -> table.asText().forEach(line -> lines.add("  " + line)));
    }
    return lines;
  }
}
