package org.steadycall.lab.report;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Lines over two axes.
 *
 * @param note what a reader must know to understand it
 * @param yAtLeast the upright axis takes in zero, and runs to at least this
 * @param xLeastSpan the other axis spans at least this, so that noise looks small
 */
@RecordBuilder
public record Chart(
    String title,
    String xLabel,
    String yLabel,
    List<Line> lines,
    String note,
    double yAtLeast,
    double xLeastSpan)
    implements Block, ChartBuilder.With {
  public Chart(String title, String xLabel, String yLabel, List<Line> lines) {
    this(title, xLabel, yLabel, lines, "", 0, 0);
  }

  /**
   * A value that is not a number leaves a gap. Only a marked point shows more than its place.
   *
   * @param link the page that it leads to; empty for none
   * @param runs those that it is the mean of, which are drawn around it
   */
  public record Point(double x, double y, String label, String link, List<Point> runs) {
    public Point(double x, double y) {
      this(x, y, "", "", List.of());
    }
  }

  /** How a line is drawn. */
  public enum Style {
    /** A figure over time. */
    SERIES,
    /** The same, pale and behind the rest. */
    BACKGROUND,
    /** One marked point for each run. */
    POINTS,
    /** Dashed and grey: something to read the others against. */
    GUIDE,
    /** An upright line through its one point, with its name on top and none in the legend. */
    MARK
  }

  /** A named line. */
  public record Line(String name, Style style, List<Point> points) {
    /** One point for each item. */
    public static <T> Line of(
        String name, Style style, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
      return new Line(
          name,
          style,
          items.stream()
              .map(item -> new Point(x.applyAsDouble(item), y.applyAsDouble(item)))
              .toList());
    }
  }

  public Chart plus(Line line) {
    return withLines(Stream.concat(lines.stream(), Stream.of(line)).toList());
  }

  /** Adds a guide right across. */
  public Chart withLevel(String name, double y) {
    DoubleSummaryStatistics x = range(Point::x);
    return plus(
        new Line(name, Style.GUIDE, List.of(new Point(x.getMin(), y), new Point(x.getMax(), y))));
  }

  public Chart withMark(String name, double x) {
    return plus(new Line(name, Style.MARK, List.of(new Point(x, Double.NaN))));
  }

  /** The same charts on one upright scale, so that they can be compared by eye. */
  public static List<Chart> toOneScale(List<Chart> charts) {
    double top =
        charts.stream().mapToDouble(chart -> chart.range(Point::y).getMax()).max().orElse(0);
    return charts.stream().map(chart -> chart.withYAtLeast(top)).toList();
  }

  DoubleSummaryStatistics range(ToDoubleFunction<Point> axis) {
    return lines.stream()
        .flatMap(line -> line.points().stream())
        .flatMap(point -> Stream.concat(Stream.of(point), point.runs().stream()))
        .mapToDouble(axis)
        .filter(Double::isFinite)
        .summaryStatistics();
  }
}
