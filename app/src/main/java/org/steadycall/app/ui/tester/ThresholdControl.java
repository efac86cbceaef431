package org.steadycall.app.ui.tester;

import static org.steadycall.congestion.units.TimeDelta.millis;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.settings.WindowPreferences;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.Stretch;
import org.steadycall.app.stats.Term;
import org.steadycall.app.tuning.Caution;
import org.steadycall.app.tuning.Knob;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.app.ui.kit.TextSetting;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Controls;
import org.steadycall.app.ui.model.PhoneState;
import org.steadycall.app.ui.model.Session;
import org.steadycall.app.ui.model.View;
import org.steadycall.congestion.Threshold;

/** The delay threshold, the two values that a key swaps, and what the law makes of it. */
final class ThresholdControl extends VBox {
  /** Where the slider rests while the threshold is automatic: the paper's usual value. */
  private static final double RESTING_MILLIS = 100;

  /** A call is judged on this much of its past, so that a warning does not flicker. */
  private static final double LATELY_SECONDS = 3;

  private final PhoneState state;
  private final Controls controls;
  private final KnobSlider slider =
      new KnobSlider(
          "threshold",
          "One-way delay to hold",
          new KnobSlider.Range(Threshold.LOWEST.toMillis(), Threshold.HIGHEST.toMillis(), 5),
          this::onMove);
  private final CheckBox automatic = new CheckBox("Automatic");
  private final Label caution = Widgets.note("caution", Styles.WARNING);

  ThresholdControl(Session session) {
    state = session.state();
    controls = session.controls();
    automatic.setId("automatic");
    automatic.setOnAction(
        event ->
            controls.keepThreshold(
                automatic.isSelected() ? Threshold.auto() : Threshold.of(millis(RESTING_MILLIS))));
    var figures = new Readout(state);
    figures.add("in-force", "In force", lately -> Readout.millis(lately.last(Figure.THRESHOLD)));
    figures.add(
        "predicted",
        "The law predicts, on a full link",
        lately -> Readout.millis(lately.mean(Figure.PREDICTED)));
    figures.add("delay", "Measured, outgoing", lately -> Readout.millis(lately.mean(Figure.DELAY)));
    getChildren()
        .add(
            Widgets.section(
                "Delay threshold",
                Widgets.explained(Term.THRESHOLD.meaning(), slider),
                automatic,
                swap(session.view()),
                figures,
                caution));
    state.tuning.subscribe(this::show);
    state.beat.subscribe(beat -> judge());
  }

  /** It is saved when the slider is let go. */
  private void onMove(String value) {
    if (slider.isHeld()) {
      controls.tune(Knob.THRESHOLD.to(value));
    } else {
      controls.keepThreshold(Settings.parseThreshold(value));
    }
  }

  private Node swap(View view) {
    var first =
        new TextSetting(
            "threshold-a", "A, in ms", "", text -> keep(view, text, WindowPreferences::withFirst));
    var second =
        new TextSetting(
            "threshold-b", "B, in ms", "", text -> keep(view, text, WindowPreferences::withSecond));
    view.preferences()
        .subscribe(
            preferences -> {
              first.show(Optional.of(Settings.format(preferences.first())));
              second.show(Optional.of(Settings.format(preferences.second())));
            });
    Runnable mark =
        () -> {
          Threshold inForce = state.tuning.get().parameters().threshold();
          first.setInForce(inForce.equals(view.preferences().getValue().first()));
          second.setInForce(inForce.equals(view.preferences().getValue().second()));
        };
    state.tuning.subscribe(tuning -> mark.run());
    view.preferences().subscribe(preferences -> mark.run());
    Button swap = Widgets.button("swap", "Swap (F8)", Material2MZ.SWAP_HORIZ, view::swapThreshold);
    return new HBox(
        8,
        Widgets.wide(first),
        Widgets.wide(second),
        new VBox(4, Widgets.text(" ", "field-name"), swap));
  }

  private static void keep(
      View view,
      Optional<String> text,
      BiFunction<WindowPreferences, Threshold, WindowPreferences> setter) {
    Threshold threshold = Settings.parseThreshold(text.orElse(""));
    view.change(preferences -> setter.apply(preferences, threshold));
  }

  private void show(Tuning tuning) {
    if (tuning.parameters().threshold() instanceof Threshold.Fixed fixed) {
      slider.show(fixed.delay().toMillis(), Settings.format(fixed) + " ms");
    } else {
      slider.show(RESTING_MILLIS, "auto");
    }
    automatic.setSelected(tuning.parameters().threshold() instanceof Threshold.Auto);
    judge();
  }

  private void judge() {
    Stretch lately = state.log().last(LATELY_SECONDS);
    boolean sending =
        state.call.get().isPresent()
            && state.log().seconds() > LATELY_SECONDS
            && lately.last(Figure.FRAME_RATE_OUT) > 0;
    caution.setText(
        Caution.about(state.tuning.get().parameters(), sending ? lately : new Stretch(List.of(), 0))
            .orElse(""));
  }
}
