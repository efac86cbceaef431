package org.steadycall.app.ui.tester;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.layout.Region;
import javafx.scene.shape.Line;
import javafx.scene.shape.LineTo;
import javafx.scene.shape.MoveTo;
import javafx.scene.shape.Path;
import javafx.scene.shape.PathElement;
import javafx.scene.text.Text;
import javafx.scene.text.TextAlignment;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.Plot;
import org.steadycall.app.stats.Sample;
import org.steadycall.app.stats.Stretch;
import org.steadycall.lab.report.Scale;
import org.steadycall.text.Words;

/**
 * The axes, lines and marks of a live chart. JavaFX's own have no gaps or marks, and need more
 * room.
 */
final class Graph extends Region {
  // Room for the numbers, in pixels.
  private static final double MIN_LEFT = 32;
  private static final double DIGIT = 7;
  private static final double TOP = 6;
  private static final double BOTTOM = 15;

  private static final int TICK_SECONDS = 10;
  private static final int LEVELS = 3;

  private final Plot plot;
  private final Group drawing = new Group();
  private List<Stretch> slices = List.of();
  private List<Sample> changes = List.of();

  Graph(Plot plot) {
    this.plot = plot;
    drawing.setManaged(false);
    getChildren().add(drawing);
    getStyleClass().add("graph");
    layoutBoundsProperty().subscribe(bounds -> draw());
  }

  static String styleOf(Plot plot, Plot.Curve curve) {
    return curve.guide()
        ? "guide"
        : "curve-" + plot.curves().stream().filter(it -> !it.guide()).toList().indexOf(curve);
  }

  void show(List<Stretch> slices, List<Sample> changes) {
    this.slices = slices;
    this.changes = changes;
    draw();
  }

  private void draw() {
    double end =
        Math.max(
            LiveChart.SECONDS,
            slices.isEmpty() ? 0 : slices.get(slices.size() - 1).last(Figure.TIME));

    List<double[]> values =
        plot.curves().stream()
            .map(curve -> slices.stream().mapToDouble(curve::over).toArray())
            .toList();
    DoubleSummaryStatistics range =
        values.stream()
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    Scale y =
        Scale.covering(
            Math.min(0, range.getMin()),
            Math.max(plot.top(), range.getMax()),
            LEVELS,
            getHeight() - BOTTOM,
            TOP);

    double left = MIN_LEFT;
    for (double level : y.ticks()) {
      left = Math.max(left, 4 + DIGIT * Words.number(level, 1).length());
    }
    var x = new Scale(end - LiveChart.SECONDS, end, TICK_SECONDS, left, getWidth());
    var parts = new ArrayList<Node>();
    addAxes(parts, x, y);
    for (int i = values.size() - 1; i >= 0; i--) { // The first lies on top.
      parts.add(styled(curve(values.get(i), x, y), styleOf(plot, plot.curves().get(i))));
    }
    addMarks(parts, x, y);
    drawing.getChildren().setAll(parts);
  }

  private void addAxes(List<Node> parts, Scale x, Scale y) {
    for (double level : y.ticks()) {
      double down = Math.floor(y.pixel(level)) + 0.5;
      parts.add(styled(new Line(x.fromPixel(), down, getWidth(), down), "grid"));
      var number = new Text(0, down + 3, Words.number(level, 1));
      number.setWrappingWidth(x.fromPixel() - 4);
      number.setTextAlignment(TextAlignment.RIGHT);
      parts.add(styled(number, "number"));
    }
    for (double time = Math.ceil(x.low() / TICK_SECONDS) * TICK_SECONDS;
        time < x.high() - 2;
        time += TICK_SECONDS) {
      parts.add(styled(new Text(x.pixel(time) - 3, getHeight() - 2, (long) time + " s"), "number"));
    }
  }

  /** A value that is not known leaves a gap. */
  private Path curve(double[] values, Scale x, Scale y) {
    var steps = new ArrayList<PathElement>();
    for (int i = 0; i < values.length; i++) {
      if (Double.isFinite(values[i])) {
        double across = x.pixel(slices.get(i).last(Figure.TIME));
        boolean joined = i > 0 && Double.isFinite(values[i - 1]);
        steps.add(
            joined
                ? new LineTo(across, y.pixel(values[i]))
                : new MoveTo(across, y.pixel(values[i])));
      }
    }
    return new Path(steps);
  }

  /** The first chart also names the latest change. */
  private void addMarks(List<Node> parts, Scale x, Scale y) {
    for (Sample change : changes) {
      double across = x.pixel(change.seconds());
      parts.add(styled(new Line(across, y.fromPixel() + 3, across, y.toPixel()), "mark"));
    }
    if (!changes.isEmpty() && plot.equals(Plot.LIVE.get(0))) {
      Sample last = changes.get(changes.size() - 1);
      double across = x.pixel(last.seconds());
      var words = new Text(0, TOP + 10, last.change());
      boolean onTheLeft = across > getWidth() / 2 && getWidth() - across < words.prefWidth(-1);
      words.setX(onTheLeft ? x.fromPixel() : across + 3);
      words.setWrappingWidth(
          Math.max(1, (onTheLeft ? across - x.fromPixel() : getWidth() - across) - 3));
      words.setTextAlignment(onTheLeft ? TextAlignment.RIGHT : TextAlignment.LEFT);
      parts.add(styled(words, "mark-words"));
    }
  }

  private static Node styled(Node part, String style) {
    part.getStyleClass().add(style);
    return part;
  }
}
