package org.steadycall.lab.report;

import static org.steadycall.text.Words.escaped;
import static org.steadycall.text.Words.format;
import static org.steadycall.text.Words.number;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Draws a chart's axes and lines. A page or a {@link ChartFile} adds its title and its legend. */
final class Svg {
  static final int WIDTH = 440;
  static final int HEIGHT = 222;

  /** About the width of a letter, at the largest size that a page gives it. */
  private static final int LETTER_WIDTH = 8;

  private static final int LEFT = 48;
  private static final int RIGHT = WIDTH - 20;
  private static final int TOP = 16;
  private static final int BOTTOM = HEIGHT - 40;
  private static final String CENTRED = "text-anchor=\"middle\"";

  /** One entry of the legend. */
  record Key(String name, Pen pen) {}

  private final Chart chart;
  private final Scale x;
  private final Scale y;
  private final List<Pen> pens;
  private final StringBuilder body = new StringBuilder();

  Svg(Chart chart) {
    this.chart = chart;
    DoubleSummaryStatistics xs = chart.range(Chart.Point::x);
    DoubleSummaryStatistics ys = chart.range(Chart.Point::y);
    double padding =
        xs.getCount() == 0 ? 0 : Math.max(0, chart.xLeastSpan() - (xs.getMax() - xs.getMin())) / 2;
    x = Scale.covering(xs.getMin() - padding, xs.getMax() + padding, LEFT, RIGHT);
    y =
        Scale.covering(
            Math.min(0, ys.getMin()), Math.max(ys.getMax(), chart.yAtLeast()), BOTTOM, TOP);
    pens = Pen.forLines(chart.lines(), y);
    axes();
    IntStream.range(0, pens.size())
        .boxed()
        .sorted(Comparator.comparing(i -> chart.lines().get(i).style() != Chart.Style.BACKGROUND))
        .forEach(i -> line(chart.lines().get(i), pens.get(i)));
    nameMarks(chart.lines().stream().filter(line -> line.style() == Chart.Style.MARK).toList());
  }

  /** The elements, for a box of {@link #WIDTH} by {@link #HEIGHT}. */
  String body() {
    return body.toString();
  }

  List<Key> legend() {
    return IntStream.range(0, pens.size())
        .filter(i -> chart.lines().get(i).style() != Chart.Style.MARK)
        .mapToObj(i -> new Key(chart.lines().get(i).name(), pens.get(i)))
        .toList();
  }

  static String text(double x, double y, String attributes, String text) {
    return format("<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes)
        + escaped(text)
        + "</text>\n";
  }

  private void axes() {
    for (double tick : y.ticks()) {
      body.append(
          format(
              "<path d=\"M%d %.1fH%d\" class=\"%s\"/>\n",
              LEFT, y.pixel(tick), RIGHT, tick == 0 ? "axis" : "grid"));
      body.append(text(LEFT - 5, y.pixel(tick) + 4, "text-anchor=\"end\"", number(tick, 4)));
    }
    for (double tick : x.ticks()) {
      body.append(format("<path d=\"M%.1f %dv4\" class=\"axis\"/>\n", x.pixel(tick), BOTTOM));
      body.append(text(x.pixel(tick), BOTTOM + 17, CENTRED, number(tick, 4)));
    }
    body.append(text((LEFT + RIGHT) / 2.0, BOTTOM + 34, CENTRED, chart.xLabel()));
  }

  private void line(Chart.Line line, Pen pen) {
    if (line.style() == Chart.Style.MARK) {
      body.append(
          format(
              "<path d=\"M%.1f %dV%d\" class=\"mark\"/>\n",
              x.pixel(line.points().get(0).x()), BOTTOM, TOP));
      return;
    }
    var path = new StringBuilder();
    boolean drawing = false;
    for (Chart.Point point : line.points()) {
      if (Double.isFinite(point.y())) {
        // The short stroke shows a point that stands alone.
        path.append(drawing ? "L" + place(point) : "M" + place(point) + "h1");
      }
      drawing = Double.isFinite(point.y());
    }
    body.append("<path d=\"").append(path).append("\" ").append(pen.attributes()).append("/>\n");
    if (line.style() == Chart.Style.POINTS) {
      points(line, pen);
    }
  }

  /** Labels stand on each side in turn, since neighbours may be close. */
  private void points(Chart.Line line, Pen pen) {
    boolean onTheLeft = true;
    for (Chart.Point point :
        line.points().stream().filter(it -> Double.isFinite(it.y())).toList()) {
      for (Chart.Point run : point.runs()) {
        body.append(
            format(
                "<path d=\"M%sL%s\" class=\"spoke %s\"/>\n",
                place(point), place(run), pen.style()));
      }
      dot(point, 3, line, pen);
      point.runs().forEach(run -> dot(run, 2, line, pen));
      if (!point.label().isEmpty()) {
        body.append(
            text(
                x.pixel(point.x()) + (onTheLeft ? -7 : 7),
                y.pixel(point.y()) + 4,
                onTheLeft ? "text-anchor=\"end\"" : "",
                point.label()));
        onTheLeft = !onTheLeft;
      }
    }
  }

  private void dot(Chart.Point point, int radius, Chart.Line line, Pen pen) {
    String circle =
        format(
                "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%d\" class=\"dot %s\">",
                x.pixel(point.x()), y.pixel(point.y()), radius, pen.style())
            + "<title>"
            + escaped((line.name() + " " + point.label()).strip())
            + ": "
            + number(point.y(), 3)
            + "</title></circle>";
    body.append(Html.linked(point.link(), circle)).append('\n');
  }

  private String place(Chart.Point point) {
    return number(x.pixel(point.x()), 1) + " " + number(y.pixel(point.y()), 1);
  }

  /** Marks whose names would run together share one, such as "3–5". */
  private void nameMarks(List<Chart.Line> marks) {
    ToDoubleFunction<Integer> place = index -> x.pixel(marks.get(index).points().get(0).x());
    for (int first = 0, last = 0; first < marks.size(); first = ++last) {
      String name = marks.get(first).name();
      while (last + 1 < marks.size()
          && place.applyAsDouble(last + 1) - place.applyAsDouble(first)
              < LETTER_WIDTH * (name.length() + 1)) {
        name = marks.get(first).name() + "–" + marks.get(++last).name();
      }
      body.append(text(place.applyAsDouble(first) - LETTER_WIDTH / 2.0, y.toPixel() - 3, "", name));
    }
  }
}
