package org.steadycall.app.ui.tester;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.stats.Term;
import org.steadycall.app.tuning.Knob;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.app.ui.kit.Choice;
import org.steadycall.app.ui.kit.TextSetting;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Controls;
import org.steadycall.app.ui.model.Session;
import org.steadycall.congestion.Profile;

/** The controller's other parameters. They last until the program ends. */
final class LawControls extends VBox {
  private final Session session;

  LawControls(Session session) {
    this.session = session;
    Controls controls = session.controls();
    var profile =
        new Choice<Profile>(
            "Profile",
            List.of(
                new Choice.Option<>("tuned", "Tuned", Profile.TUNED),
                new Choice.Option<>("paper", "As in the paper", Profile.PAPER)),
            chosen -> controls.tune(Knob.PROFILE.to(chosen.name())));
    session.state().tuning.subscribe(tuning -> profile.show(tuning.parameters().profile()));
    Runnable reset =
        () -> {
          controls.tune(tuning -> tuning.with(any -> Tuning.USUAL.parameters()));
          controls.keepThreshold(Tuning.USUAL.parameters().threshold());
        };
    getChildren()
        .add(
            Widgets.section(
                "Controller",
                profile,
                pair(
                    Widgets.explained(
                        Term.H.meaning(),
                        slider(Knob.H, "h, in kbit/s", new KnobSlider.Range(5, 50, 1))),
                    Widgets.explained(
                        Term.BETA.meaning(),
                        slider(Knob.BETA, "β", new KnobSlider.Range(0.05, 0.2, 0.01)))),
                pair(
                    Widgets.explained(
                        Term.GAIN.meaning(),
                        slider(Knob.GAIN, "Gain", new KnobSlider.Range(0.1, 0.4, 0.05))),
                    Widgets.explained(
                        Term.SMOOTHING.meaning(),
                        slider(Knob.SMOOTHING, "Smoothing", new KnobSlider.Range(0, 0.9, 0.1)))),
                Widgets.hint("h: " + Term.H.meaning() + " β: " + Term.BETA.meaning()),
                pair(field(Knob.MIN_RATE, "Lowest kbit/s"), field(Knob.MAX_RATE, "Highest kbit/s")),
                Widgets.wide(
                    Widgets.button(
                        "reset",
                        "Reset to the usual values",
                        Material2MZ.SETTINGS_BACKUP_RESTORE,
                        reset))));
  }

  /** Two controls of equal width. */
  static HBox pair(Region left, Region right) {
    for (Region half : List.of(left, right)) {
      Widgets.wide(half).setPrefWidth(1);
      half.setMinWidth(0);
    }
    return new HBox(20, left, right);
  }

  private KnobSlider slider(Knob knob, String name, KnobSlider.Range range) {
    var slider =
        new KnobSlider(
            knob.toString(), name, range, value -> session.controls().tune(knob.to(value)));
    session
        .state()
        .tuning
        .subscribe(
            tuning -> slider.show(Double.parseDouble(knob.valueIn(tuning)), knob.valueIn(tuning)));
    return slider;
  }

  private TextSetting field(Knob knob, String name) {
    var field =
        new TextSetting(
            knob.toString(),
            name,
            knob.valueIn(Tuning.USUAL),
            text -> {
              UnaryOperator<Tuning> change = knob.to(text.orElse(knob.valueIn(Tuning.USUAL)));
              var unused =
                  change.apply(
                      session.state().tuning.get()); // It refuses here, where the field can say so.
              session.controls().tune(change);
            });
    session.state().tuning.subscribe(tuning -> field.show(Optional.of(knob.valueIn(tuning))));
    return field;
  }
}
