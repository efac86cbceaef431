package org.steadycall.lab.report;

import static org.steadycall.text.Words.escaped;
import static org.steadycall.text.Words.format;
import static org.steadycall.text.Words.number;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Draws a chart. */
final class Svg {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart, without their yellow. */
  static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  private static final List<String> DASHES = List.of("6 4", "2 3");
  private static final String GREY = "#59636e";

  private static final int WIDTH = 560;
  private static final int LEFT = 62;
  private static final int RIGHT = WIDTH - 20;
  private static final int PLOT_HEIGHT = 190;
  private static final int ROW = 17;

  // About the widths of the usual sans-serif faces, at 12 pixels.
  private static final int CAPITAL_WIDTH = 9;
  private static final int LETTER_WIDTH = 6;

  private final StringBuilder body = new StringBuilder();

  private Svg() {}

  static String of(Chart chart) {
    return new Svg().draw(chart);
  }

  private String draw(Chart chart) {
    List<String> pens = pens(chart.lines());
    text(12, 20, "font-size=\"14\" font-weight=\"600\" fill=\"#1f2328\"", chart.title());
    int top = legend(chart.lines(), pens) + ROW;
    int bottom = top + PLOT_HEIGHT;
    DoubleSummaryStatistics xs = chart.range(Chart.Point::x);
    Scale x = Scale.covering(xs.getMin(), xs.getMax(), LEFT, RIGHT);
    DoubleSummaryStatistics ys = chart.range(Chart.Point::y);
    Scale y =
        Scale.covering(
            Math.min(0, ys.getMin()), Math.max(ys.getMax(), chart.yAtLeast()), bottom, top);
    axes(chart, x, y);
    IntStream.range(0, pens.size())
        .boxed()
        .sorted(Comparator.comparing(i -> chart.lines().get(i).style() != Chart.Style.BACKGROUND))
        .forEach(i -> line(chart.lines().get(i), pens.get(i), x, y));
    nameMarks(
        chart.lines().stream().filter(line -> line.style() == Chart.Style.MARK).toList(), x, y);
    return format(
            """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d" role="img" \
        font-family="sans-serif" font-size="12" fill="%3$s" stroke-linejoin="round">
        <title>%4$s</title>
        <rect width="%1$d" height="%2$d" fill="#fff"/>
        """,
            WIDTH, bottom + 44, GREY, escaped(chart.title()))
        + body
        + "</svg>\n";
  }

  private static List<String> pens(List<Chart.Line> lines) {
    var pens = new ArrayList<String>();
    int guides = 0;
    int colours = 0;
    for (Chart.Line line : lines) {
      pens.add(
          switch (line.style()) {
            case GUIDE ->
                format(
                    "stroke=\"%s\" stroke-width=\"1.2\" stroke-dasharray=\"%s\"",
                    GREY, DASHES.get(guides++ % DASHES.size()));
            case MARK -> format("stroke=\"%s\" stroke-width=\"0.8\"", GREY);
            case BACKGROUND -> "stroke=\"#b1bac4\" stroke-width=\"1.4\"";
            case SERIES, POINTS ->
                format(
                    "stroke=\"%s\" stroke-width=\"1.4\"", COLOURS.get(colours++ % COLOURS.size()));
          });
    }
    return pens;
  }

  /** Returns the baseline of its last row. */
  private int legend(List<Chart.Line> lines, List<String> pens) {
    int left = 12;
    int baseline = 40;
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).style() == Chart.Style.MARK) {
        continue;
      }
      int width =
          38
              + lines
                  .get(i)
                  .name()
                  .chars()
                  .map(letter -> Character.isUpperCase(letter) ? CAPITAL_WIDTH : LETTER_WIDTH)
                  .sum();
      if (i > 0 && left + width > WIDTH) {
        left = 12;
        baseline += ROW;
      }
      body.append(format("<path d=\"M%d %dh18\" %s/>\n", left, baseline - 4, pens.get(i)));
      text(left + 23, baseline, "", lines.get(i).name());
      left += width;
    }
    return baseline;
  }

  private void axes(Chart chart, Scale x, Scale y) {
    String centred = "text-anchor=\"middle\"";
    for (double tick : y.ticks()) {
      body.append(
          format(
              "<path d=\"M%d %.1fH%d\" stroke=\"%s\"/>\n",
              LEFT, y.pixel(tick), RIGHT, tick == 0 ? GREY : "#e3e6ea"));
      text(LEFT - 6, y.pixel(tick) + 4, "text-anchor=\"end\"", number(tick, 4));
    }
    for (double tick : x.ticks()) {
      body.append(
          format("<path d=\"M%.1f %.1fv4\" stroke=\"%s\"/>\n", x.pixel(tick), y.fromPixel(), GREY));
      text(x.pixel(tick), y.fromPixel() + 17, centred, number(tick, 4));
    }
    text((LEFT + RIGHT) / 2.0, y.fromPixel() + 35, centred, chart.xLabel());
    text(
        -(y.fromPixel() + y.toPixel()) / 2,
        15,
        centred + " transform=\"rotate(-90)\"",
        chart.yLabel());
  }

  private void line(Chart.Line line, String pen, Scale x, Scale y) {
    if (line.style() == Chart.Style.MARK) {
      double left = x.pixel(line.points().get(0).x());
      body.append(
          format("<path d=\"M%.1f %.1fV%.1f\" %s/>\n", left, y.fromPixel(), y.toPixel(), pen));
      return;
    }
    var path = new StringBuilder();
    var marks = new StringBuilder();
    boolean drawing = false;
    for (Chart.Point point : line.points()) {
      if (Double.isFinite(point.y())) {
        String left = number(x.pixel(point.x()), 1);
        String down = number(y.pixel(point.y()), 1);
        path.append(drawing ? "L" : "M")
            .append(left)
            .append(' ')
            .append(down)
            .append(drawing ? "" : "h0");
        if (line.style() == Chart.Style.POINTS) {
          if (!point.label().isEmpty()) {
            text(
                x.pixel(point.x()) - 5,
                y.pixel(point.y()) - 5,
                "text-anchor=\"end\" font-size=\"10\"",
                point.label());
          }
          marks.append(
              format(
                  "<circle cx=\"%s\" cy=\"%s\" r=\"2.6\" fill=\"#fff\" %s><title>%s: %s</title></circle>\n",
                  left, down, pen, escaped(line.name()), number(point.y(), 3)));
        }
      }
      drawing = Double.isFinite(point.y());
    }
    // A round cap shows a lone point, but would close the gaps of a dashed line.
    String cap = line.style() == Chart.Style.GUIDE ? "butt" : "round";
    body.append("<path d=\"")
        .append(path)
        .append(format("\" fill=\"none\" stroke-linecap=\"%s\" %s/>\n", cap, pen))
        .append(marks);
  }

  /** Marks whose names would run together share one, such as "3–5". */
  private void nameMarks(List<Chart.Line> marks, Scale x, Scale y) {
    ToDoubleFunction<Integer> place = index -> x.pixel(marks.get(index).points().get(0).x());
    for (int first = 0, last = 0; first < marks.size(); first = ++last) {
      String name = marks.get(first).name();
      while (last + 1 < marks.size()
          && place.applyAsDouble(last + 1) - place.applyAsDouble(first)
              < LETTER_WIDTH * (name.length() + 1)) {
        name = marks.get(first).name() + "–" + marks.get(++last).name();
      }
      text(
          place.applyAsDouble(first) - LETTER_WIDTH / 2.0,
          y.toPixel() - 3,
          "font-size=\"10\"",
          name);
    }
  }

  private void text(double x, double y, String attributes, String text) {
    body.append(format("<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes))
        .append(escaped(text))
        .append("</text>\n");
  }
}
