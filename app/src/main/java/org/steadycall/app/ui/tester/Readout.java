package org.steadycall.app.ui.tester;

import atlantafx.base.theme.Styles;
import java.util.function.Function;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.steadycall.app.stats.Stretch;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.PhoneState;
import org.steadycall.text.Words;

/** Named figures of the running call, over its last second so that they can be read. */
final class Readout extends VBox {
  static final String UNKNOWN = "–";

  private final PhoneState state;

  Readout(PhoneState state) {
    super(3);
    this.state = state;
    getStyleClass().add("readout");
  }

  static String millis(double value) {
    return Double.isNaN(value) ? UNKNOWN : Words.format("%.0f ms", value);
  }

  void add(String id, String name, Function<Stretch, String> figure) {
    var value = new Label();
    value.setId(id);
    value
        .textProperty()
        .bind(
            state.beat.map(
                beat ->
                    state.call.get().isPresent() ? figure.apply(state.log().last(1)) : UNKNOWN));
    var label = Widgets.wide(new Label(name));
    label.setMinWidth(USE_PREF_SIZE);
    label.getStyleClass().add(Styles.TEXT_MUTED);
    label.setLabelFor(value);
    getChildren().add(Widgets.row(label, value));
  }
}
