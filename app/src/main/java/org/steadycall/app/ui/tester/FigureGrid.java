package org.steadycall.app.ui.tester;

import java.util.List;
import java.util.stream.Stream;
import javafx.geometry.HPos;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import org.steadycall.app.stats.Metric;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.text.Words;

/** A small table, whose first column names each row and whose others are figures. */
final class FigureGrid extends GridPane {
  FigureGrid(String id) {
    super(10, 3);
    setId(id);
    getStyleClass().add("readout");
  }

  /** Returns the row's labels. */
  List<Label> add(Stream<String> cells) {
    List<Label> labels = cells.map(Widgets::text).toList();
    for (Label figure : labels.subList(1, labels.size())) {
      figure.setMinWidth(USE_PREF_SIZE);
      setHalignment(figure, HPos.RIGHT);
    }
    setHgrow(labels.get(0), Priority.ALWAYS);
    addRow(getRowCount(), labels.toArray(Label[]::new));
    return labels;
  }

  static String nameOf(Metric metric) {
    return metric.term().title() + ", " + metric.unit();
  }

  static String number(double value) {
    return Words.format(Math.abs(value) < 50 ? "%.1f" : "%.0f", value);
  }
}
