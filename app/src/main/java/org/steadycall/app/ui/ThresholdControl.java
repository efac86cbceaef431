package org.steadycall.app.ui;

import static org.steadycall.congestion.units.TimeDelta.millis;

import atlantafx.base.theme.Styles;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.steadycall.congestion.Threshold;

/** The delay threshold. It acts while the slider moves, and is saved when the slider is let go. */
final class ThresholdControl extends VBox {
  /** Where the slider rests while the threshold is automatic: the paper's usual value. */
  private static final double RESTING_MILLIS = 100;

  private final Slider slider =
      new Slider(Threshold.LOWEST.toMillis(), Threshold.HIGHEST.toMillis(), RESTING_MILLIS);
  private final CheckBox automatic = new CheckBox("Automatic");
  private final Label value = new Label();

  ThresholdControl(Threshold initial, Controls controls) {
    super(10);
    slider.setId("threshold");
    slider.setAccessibleText("Delay threshold in milliseconds");
    slider.setBlockIncrement(5);
    automatic.setId("automatic");
    automatic.setSelected(initial instanceof Threshold.Auto);
    if (initial instanceof Threshold.Fixed fixed) {
      slider.setValue(fixed.delay().toMillis());
    }
    showValue();

    Runnable apply =
        () -> {
          showValue();
          if (slider.isValueChanging()) {
            controls.tryThreshold(chosen());
          } else {
            controls.keepThreshold(chosen());
          }
        };
    slider
        .valueProperty()
        .addListener(
            (property, before, after) -> {
              automatic.setSelected(false);
              apply.run();
            });
    slider.valueChangingProperty().addListener((property, before, after) -> apply.run());
    automatic.setOnAction(event -> apply.run());

    var heading =
        new BorderPane(null, null, value, null, Widgets.text("Delay threshold", Styles.TEXT_BOLD));
    getChildren()
        .addAll(
            heading,
            slider,
            automatic,
            Widgets.text(
                "The one-way delay that your video is held near. A higher one rides out an uneven link.",
                Styles.TEXT_MUTED,
                Styles.TEXT_SMALL));
  }

  private Threshold chosen() {
    return automatic.isSelected()
        ? Threshold.auto()
        : Threshold.of(millis(Math.rint(slider.getValue())));
  }

  private void showValue() {
    value.setText(automatic.isSelected() ? "auto" : (int) Math.rint(slider.getValue()) + " ms");
    slider.setOpacity(automatic.isSelected() ? 0.45 : 1);
  }
}
