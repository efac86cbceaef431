package org.steadycall.lab.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How one line of a chart is drawn.
 *
 * @param style its classes in chart.css
 * @param dashes an SVG dash array, or "none"
 */
record Pen(String style, String dashes) {
  /** As many as chart.css has. */
  static final int COLOURS = 7;

  private static final List<String> GUIDE_DASHES = List.of("6 4", "2 3");

  /**
   * A line that lies over others has gaps for them to show in, and wider ones the more there are.
   */
  private static final List<String> OVER_OTHERS =
      List.of("none", "16 8", "10 14", "7 17", "5 19", "3 21", "1.5 22.5");

  /** Points that are nearer than this, in pixels, hide each other. */
  private static final double TOUCHING = 2;

  /** One for each line. */
  static List<Pen> forLines(List<Chart.Line> lines, Scale y) {
    var pens = new ArrayList<Pen>();
    var coloured = new ArrayList<Chart.Line>();
    int guides = 0;
    for (Chart.Line line : lines) {
      pens.add(
          switch (line.style()) {
            case GUIDE -> new Pen("guide", GUIDE_DASHES.get(guides++ % GUIDE_DASHES.size()));
            case MARK -> new Pen("mark", "none");
            case BACKGROUND -> new Pen("background", "none");
            case SERIES, POINTS -> {
              long under = coloured.stream().filter(earlier -> hides(line, earlier, y)).count();
              coloured.add(line);
              yield new Pen(
                  "c" + (coloured.size() - 1) % COLOURS,
                  OVER_OTHERS.get((int) under % OVER_OTHERS.size()));
            }
          });
    }
    return pens;
  }

  /** The attributes of a path that is drawn with it. */
  String attributes() {
    return "class=\"line "
        + style
        + (dashes.equals("none") ? "\"" : "\" stroke-dasharray=\"" + dashes + '"');
  }

  /** Whether it covers over a third of the other. */
  private static boolean hides(Chart.Line line, Chart.Line other, Scale y) {
    int both = Math.min(line.points().size(), other.points().size());
    long touching =
        IntStream.range(0, both)
            .filter(
                i ->
                    Math.abs(y.pixel(line.points().get(i).y()) - y.pixel(other.points().get(i).y()))
                        < TOUCHING)
            .count();
    return 3 * touching
        > other.points().stream().filter(point -> Double.isFinite(point.y())).count();
  }
}
