package org.steadycall.app.ui.tester;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.geometry.HPos;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.steadycall.app.stats.Comparison;
import org.steadycall.app.stats.Measure;
import org.steadycall.app.stats.Period;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.PhoneState;
import org.steadycall.text.Words;

/** A beside B, and the last few stretches between changes. */
final class PeriodsReadout extends VBox {
  private static final int MAX_ROWS = 6;

  /** It reads the whole call, so it does so less often than the other figures move. */
  private static final int BEATS = 4;

  /** Of {@link Comparison#MEASURES}, short enough for the pane. */
  private static final List<String> NAMES =
      List.of("Delay, ms", "To screen, ms", "Rate, kbit/s", "Frozen, %", "PSNR, dB");

  private final GridPane sides = grid("a-beside-b");
  private final GridPane periods = grid("stretches");
  private final Label legend = Widgets.hint("");

  PeriodsReadout(PhoneState state) {
    legend.setId("a-and-b");
    getChildren().add(Widgets.section("A beside B", legend, sides, periods));
    state.beat.subscribe(
        beat -> {
          if (getScene() != null && (beat.longValue() % BEATS == 0 || state.call.get().isEmpty())) {
            show(Period.of(state.log().whole()));
          }
        });
    sceneProperty().subscribe(scene -> show(Period.of(state.log().whole())));
  }

  private void show(List<Period> all) {
    Optional<Comparison> comparison = Comparison.within(all);
    legend.setText(
        comparison
            .map(
                both ->
                    "A is "
                        + both.a().name()
                        + ". B is "
                        + both.b().name()
                        + ". Settling time is left out.")
            .orElse("Change a setting in a call, as with F8, to compare."));
    List.of(sides, periods).forEach(grid -> grid.getChildren().clear());
    comparison.ifPresent(
        both -> {
          addRow(sides, Stream.of("", "A", "B", "B less A"));
          both.rows()
              .forEach(
                  row ->
                      addRow(
                          sides,
                          Stream.of(
                              NAMES.get(Comparison.MEASURES.indexOf(row.measure())),
                              number(row.a().value()),
                              number(row.b().value()),
                              (row.difference() > 0 ? "+" : "")
                                  + number(row.difference())
                                  + (Double.isFinite(row.margin())
                                      ? " ± " + number(row.margin())
                                      : ""))));
        });
    if (!all.isEmpty()) {
      addRow(periods, Stream.of("Stretch", "ms", "kbit/s", "Frozen", "dB"));
    }
    List<String> knobs = Period.knobsThatDiffer(all);
    for (Period period : all.subList(Math.max(0, all.size() - MAX_ROWS), all.size())) {
      addRow(
          periods,
          Stream.concat(
              Stream.of(period.describe(knobs)),
              Stream.of(
                      Measure.DELAY_MEAN, Measure.RECEIVED_RATE, Measure.FROZEN_SHARE, Measure.PSNR)
                  .map(measure -> number(measure.of(period.settled())))));
    }
  }

  private static String number(double value) {
    return Words.format(Math.abs(value) < 50 ? "%.1f" : "%.0f", value);
  }

  private static void addRow(GridPane grid, Stream<String> cells) {
    Label[] labels = cells.map(Widgets::text).toArray(Label[]::new);
    for (Label figure : List.of(labels).subList(1, labels.length)) {
      figure.setMinWidth(USE_PREF_SIZE);
      GridPane.setHalignment(figure, HPos.RIGHT);
    }
    GridPane.setHgrow(labels[0], Priority.ALWAYS);
    grid.addRow(grid.getRowCount(), labels);
  }

  private static GridPane grid(String id) {
    var grid = new GridPane(10, 3);
    grid.setId(id);
    grid.getStyleClass().add("readout");
    return grid;
  }
}
