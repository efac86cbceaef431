package org.steadycall.app.ui.tester;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.steadycall.app.stats.Direction;
import org.steadycall.app.stats.Measure;
import org.steadycall.app.stats.Metric;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.PhoneState;

/** What is seen and heard at each end of the running call. */
final class PlayoutReadout extends VBox {
  private static final List<Metric> METRICS =
      List.of(
          Metric.SCREEN_DELAY_P50,
          Metric.SHOWN_FPS,
          Metric.FROZEN_SHARE,
          Metric.VOICE_DELAY_P50,
          Metric.VOICE_CONCEALED);

  /** Long enough to be read, and short enough to follow a change. */
  private static final double SECONDS = 2;

  PlayoutReadout(PhoneState state) {
    var grid = new FigureGrid("seen-and-heard");
    List<Direction> directions = List.of(Direction.values());
    List<Label> headings =
        grid.add(Stream.concat(Stream.of(""), directions.stream().map(Direction::title)));
    for (int column = 1; column < headings.size(); column++) {
      Widgets.explained(directions.get(column - 1).meaning(), headings.get(column));
    }
    for (Metric metric : METRICS) {
      List<Label> row = grid.add(Stream.of(FigureGrid.nameOf(metric), "", ""));
      Widgets.explained(metric.term().meaning(), row.get(0));
      for (int column = 1; column < row.size(); column++) {
        var measure = new Measure(metric, directions.get(column - 1));
        row.get(column).setId(measure.toString());
        row.get(column)
            .textProperty()
            .bind(
                state.beat.map(
                    beat ->
                        state.call.get().isPresent()
                            ? FigureGrid.number(measure.of(state.log().last(SECONDS)))
                            : Readout.UNKNOWN));
      }
    }
    getChildren()
        .add(
            Widgets.section(
                "Seen and heard",
                grid,
                Widgets.hint(
                    "Outgoing is at their end, and is what this pane acts on. Incoming is here.")));
  }
}
