package org.steadycall.app.ui;

import static org.steadycall.congestion.units.TimeDelta.millis;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import javafx.geometry.HPos;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.transport.events.SendStats;

/** The outgoing stream's rate and delay, as means over half a second so that they can be read. */
final class LiveFigures extends GridPane {
  private static final TimeDelta PERIOD = millis(500);

  private record Row(Label value, String format, ToDoubleFunction<SendStats> figure) {}

  private final List<Row> rows = new ArrayList<>();
  private final List<SendStats> gathered = new ArrayList<>();
  private TimeDelta shownAt = TimeDelta.ZERO;

  LiveFigures() {
    setVgap(6);
    add(Widgets.text("Your video", Styles.TEXT_BOLD), 0, 0);
    row("delay", "One-way delay", "%.0f ms", stats -> stats.delay().toMillis());
    row("in-force", "Threshold in force", "%.0f ms", stats -> stats.threshold().toMillis());
    row("round-trip", "Round trip", "%.0f ms", stats -> stats.roundTrip().toMillis());
    row("target", "Target rate", "%.0f kbit/s", stats -> stats.target().toKbps());
    row("sent", "Sent", "%.0f kbit/s", stats -> stats.sent().toKbps());
    row("received", "Received", "%.0f kbit/s", stats -> stats.received().toKbps());
    row("loss", "Lost", "%.1f %%", stats -> 100 * stats.loss());
    clear();
  }

  void show(SendStats stats) {
    gathered.add(stats);
    if (stats.elapsed().minus(shownAt).exceeds(PERIOD)) {
      for (Row row : rows) {
        row.value()
            .setText(
                String.format(
                    Locale.ROOT,
                    row.format(),
                    gathered.stream().mapToDouble(row.figure()).average().orElseThrow()));
      }
      gathered.clear();
      shownAt = stats.elapsed();
    }
  }

  void clear() {
    rows.forEach(row -> row.value().setText("–"));
    gathered.clear();
    shownAt = TimeDelta.ZERO;
  }

  private void row(String id, String name, String format, ToDoubleFunction<SendStats> figure) {
    var value = new Label();
    value.setId(id);
    setHgrow(value, Priority.ALWAYS);
    setHalignment(value, HPos.RIGHT);
    rows.add(new Row(value, format, figure));
    addRow(rows.size(), Widgets.text(name, Styles.TEXT_MUTED), value);
  }
}
