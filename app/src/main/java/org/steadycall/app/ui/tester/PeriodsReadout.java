package org.steadycall.app.ui.tester;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.steadycall.app.stats.Direction;
import org.steadycall.app.stats.Measure;
import org.steadycall.app.stats.Metric;
import org.steadycall.app.stats.Period;
import org.steadycall.app.stats.report.Comparison;
import org.steadycall.app.stats.report.Difference;
import org.steadycall.app.stats.report.Verdict;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.PhoneState;

/** The verdict on A beside B, their figures, and the last few stretches between changes. */
final class PeriodsReadout extends VBox {
  private static final int MAX_ROWS = 6;

  /** It reads the whole call, so it does so less often than the other figures move. */
  private static final int BEATS = 4;

  private static final List<Measure> OF_STRETCHES =
      Stream.of(Metric.SCREEN_DELAY_P50, Metric.VOICE_DELAY_P50, Metric.FROZEN_SHARE, Metric.PSNR)
          .map(Metric::outgoing)
          .toList();

  private final Label verdict = Widgets.note("a-and-b");
  private final Label tooBusy = Widgets.note("too-busy", Styles.WARNING);
  private final FigureGrid sides = new FigureGrid("a-beside-b");
  private final FigureGrid periods = new FigureGrid("stretches");

  PeriodsReadout(PhoneState state) {
    getChildren().add(Widgets.section("A beside B", verdict, tooBusy, sides, periods));
    state.beat.subscribe(
        beat -> {
          if (getScene() != null && (beat.longValue() % BEATS == 0 || state.call.get().isEmpty())) {
            show(Period.of(state.log().whole()));
          }
        });
    sceneProperty().subscribe(scene -> show(Period.of(state.log().whole())));
  }

  private void show(List<Period> all) {
    Optional<Verdict> judged = Comparison.within(all).map(Verdict::new);
    verdict.setText(
        judged
            .map(Verdict::sentences)
            .orElse("Change a setting in a call, as with F8, to compare."));
    tooBusy.setText(judged.filter(Verdict::wasTooBusy).isPresent() ? Verdict.TOO_BUSY : "");
    List.of(sides, periods).forEach(grid -> grid.getChildren().clear());
    judged.ifPresent(this::showSides);
    if (!all.isEmpty()) {
      periods.add(Stream.of("Outgoing", "Screen, ms", "Voice, ms", "Frozen, %", "dB"));
    }
    List<String> knobs = Period.knobsThatDiffer(all);
    for (Period period : all.subList(Math.max(0, all.size() - MAX_ROWS), all.size())) {
      periods.add(
          Stream.concat(
              Stream.of(period.describe(knobs)),
              OF_STRETCHES.stream()
                  .map(measure -> FigureGrid.number(measure.of(period.settled())))));
    }
  }

  private void showSides(Verdict judged) {
    sides.add(Stream.of(Direction.OUTGOING.title(), "A", "B", "B less A"));
    for (Difference row : judged.differences()) {
      if (row.measure().direction() == Direction.OUTGOING) {
        String margin =
            Double.isFinite(row.margin()) ? " ± " + FigureGrid.number(row.margin()) : "";
        sides.add(
            Stream.of(
                FigureGrid.nameOf(row.measure().metric()),
                FigureGrid.number(row.a().value()),
                FigureGrid.number(row.b().value()),
                (row.amount() > 0 ? "+" : "") + FigureGrid.number(row.amount()) + margin));
      }
    }
  }
}
