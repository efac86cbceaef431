package org.steadycall.lab.report;

import static org.steadycall.text.Words.escaped;
import static org.steadycall.text.Words.format;

/** A chart as an SVG file of its own, with its title and its legend. */
final class ChartFile {
  private static final int MARGIN = 8;
  private static final int ROW = 15;

  /** It is shown this much larger than it is drawn. */
  private static final double ZOOM = 1.2;

  // About the widths of the usual sans-serif faces.
  private static final int CAPITAL_WIDTH = 8;
  private static final int LETTER_WIDTH = 6;

  private ChartFile() {}

  static String of(Chart chart) {
    var plot = new Svg(chart);
    var head = new StringBuilder(Svg.text(MARGIN, 18, "class=\"title\"", chart.title()));
    int left = MARGIN;
    int baseline = 36;
    for (Svg.Key key : plot.legend()) {
      int width =
          34
              + key.name()
                  .chars()
                  .map(letter -> Character.isUpperCase(letter) ? CAPITAL_WIDTH : LETTER_WIDTH)
                  .sum();
      if (left > MARGIN && left + width > Svg.WIDTH) {
        left = MARGIN;
        baseline += ROW;
      }
      head.append(
          format("<path d=\"M%d %dh18\" %s/>\n", left, baseline - 4, key.pen().attributes()));
      head.append(Svg.text(left + 22, baseline, "", key.name()));
      left += width;
    }
    int top = baseline + ROW;
    head.append(Svg.text(MARGIN, top + 2, "", chart.yLabel()));
    int height = top + Svg.HEIGHT;
    return format(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" viewBox=\"0 0 %d %d\" role=\"img\">\n",
            ZOOM * Svg.WIDTH, ZOOM * height, Svg.WIDTH, height)
        + "<title>"
        + escaped(chart.title())
        + "</title>\n<style>\n"
        + Html.style("chart.css")
        + "</style>\n<rect width=\"100%\" height=\"100%\" class=\"paper\"/>\n"
        + head
        + format("<g transform=\"translate(0 %d)\">\n", top)
        + plot.body()
        + "</g>\n</svg>\n";
  }
}
