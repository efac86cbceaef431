package org.steadycall.app.ui.settings;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.ui.kit.Choice;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Session;
import org.steadycall.congestion.Threshold;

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
    getChildren().add(Widgets.section("Delay", choice, meaning));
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
        : "A threshold of " + Settings.format(threshold) + " ms is set in the tester's pane.";
  }
}
