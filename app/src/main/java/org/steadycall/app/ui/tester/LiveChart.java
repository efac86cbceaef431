package org.steadycall.app.ui.tester;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.steadycall.app.stats.Plot;
import org.steadycall.app.stats.Stretch;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.text.Words;

/** One {@link Plot} of the last half minute, with each line's value now in its legend. */
final class LiveChart extends VBox {
  static final double SECONDS = 30;

  private final Plot plot;
  private final Graph graph;
  private final List<Label> legend = new ArrayList<>();

  LiveChart(Plot plot) {
    super(2);
    this.plot = plot;
    graph = new Graph(plot);
    HBox keys = Widgets.row();
    for (Plot.Curve curve : plot.curves()) {
      var key = new Label(curve.name());
      key.getStyleClass().addAll("key", Graph.styleOf(plot, curve));
      legend.add(Widgets.explained(curve.term().meaning(), key));
      keys.getChildren().add(key);
    }
    setVgrow(graph, Priority.ALWAYS);
    getChildren()
        .addAll(Widgets.text(plot.title() + ", " + plot.unit(), "chart-title"), keys, graph);
  }

  void show(Stretch shown, Stretch lately) {
    graph.show(shown.slices(plot.finestSeconds()), shown.changes());
    for (int i = 0; i < legend.size(); i++) {
      Plot.Curve curve = plot.curves().get(i);
      legend
          .get(i)
          .setText(
              curve.name()
                  + " "
                  + Words.number(curve.over(lately), plot.unit().startsWith("%") ? 1 : 0));
    }
  }
}
