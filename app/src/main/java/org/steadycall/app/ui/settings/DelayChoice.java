package org.steadycall.app.ui.settings;

import static org.steadycall.congestion.units.TimeDelta.millis;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.ui.kit.Choice;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.PhoneState;
import org.steadycall.app.ui.model.Session;
import org.steadycall.app.ui.model.View;
import org.steadycall.congestion.Threshold;
import org.steadycall.text.Words;

/** Three thresholds, by what they are for. */
final class DelayChoice extends VBox {
  /** The controller raises it to the path's base delay, with no margin for jitter. */
  private static final Threshold LOWEST = Threshold.of(Threshold.LOWEST);

  /** The most that ITU-T G.114 finds not to disturb talk. */
  private static final Threshold BEST_PICTURE = Threshold.of(millis(150));

  DelayChoice(Session session) {
    var choice =
        new Choice<Threshold>(
            "Delay",
            List.of(
                new Choice.Option<>("delay-automatic", "Automatic", Threshold.auto()),
                new Choice.Option<>("delay-lowest", "Lowest delay", LOWEST),
                new Choice.Option<>("delay-picture", "Best picture", BEST_PICTURE)),
            session.controls()::keepThreshold);
    Label meaning = Widgets.hint("");
    session
        .state()
        .tuning
        .subscribe(
            tuning -> {
              choice.show(tuning.parameters().threshold());
              meaning.setText(meaningOf(tuning.parameters().threshold()));
            });
    PhoneState state = session.state();
    Label inForce = Widgets.note("threshold-in-force", "hint");
    inForce
        .textProperty()
        .bind(Bindings.createStringBinding(() -> inForce(state), state.tuning, state.beat));
    Button tester =
        Widgets.button(
            "to-tester",
            "More in the tester's pane (F12)",
            Material2MZ.SHOW_CHART,
            () -> session.view().side.set(View.Side.TESTER),
            Styles.SMALL);
    getChildren().add(Widgets.section("Delay", choice, meaning, inForce, tester));
  }

  /** In a call it is the controller's own, which is never under what the path allows. */
  private static String inForce(PhoneState state) {
    double inCall =
        state.call.get().isPresent() ? state.log().last(1).last(Figure.THRESHOLD) : Double.NaN;
    Threshold chosen = state.tuning.get().parameters().threshold();
    if (!Double.isNaN(inCall)) {
      return Words.format("The threshold in force is %.0f ms.", inCall);
    }
    return chosen instanceof Threshold.Fixed
        ? "The threshold is " + Settings.format(chosen) + " ms."
        : "The threshold is chosen in each call, to suit its path.";
  }

  private static String meaningOf(Threshold threshold) {
    if (threshold instanceof Threshold.Auto) {
      return "As little delay as your connection allows with a good picture.";
    }
    if (threshold.equals(LOWEST)) {
      return "They see you soonest. On an uneven connection, less sharply.";
    }
    return threshold.equals(BEST_PICTURE)
        ? "They see you a little later, and more sharply on an uneven connection."
        : "It is set in the tester's pane.";
  }
}
