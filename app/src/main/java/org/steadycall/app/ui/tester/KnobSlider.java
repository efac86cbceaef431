package org.steadycall.app.ui.tester;

import atlantafx.base.theme.Styles;
import java.util.function.Consumer;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.VBox;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.text.Words;

/** A slider with its name and value. It acts while it moves. */
final class KnobSlider extends VBox {
  /** The values that a slider takes. {@code step} is also how far an arrow key moves it. */
  record Range(double least, double most, double step) {}

  private final Slider slider;
  private final Label value = new Label();
  private boolean showing;

  /** {@code onMove} gets the value as a {@link Knob} takes it. */
  KnobSlider(String id, String name, Range range, Consumer<String> onMove) {
    slider = new Slider(range.least(), range.most(), range.least());
    slider.setId(id);
    slider.setAccessibleText(name);
    slider.setBlockIncrement(range.step());
    slider.getStyleClass().add(Styles.SMALL);
    Runnable move =
        () -> {
          if (!showing) {
            onMove.accept(
                Words.number(Math.rint(slider.getValue() / range.step()) * range.step(), 3));
          }
        };
    slider.valueProperty().subscribe((before, now) -> move.run());
    slider.valueChangingProperty().subscribe((before, now) -> move.run());
    value.setMinWidth(USE_PREF_SIZE);
    getChildren()
        .addAll(Widgets.row(Widgets.wide(Widgets.text(name, "field-name")), value), slider);
  }

  boolean isHeld() {
    return slider.isValueChanging();
  }

  void show(double position, String words) {
    value.setText(words);
    if (!isHeld()) {
      showing = true;
      slider.setValue(position);
      showing = false;
    }
  }
}
